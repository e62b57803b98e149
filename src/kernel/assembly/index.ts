export { setDateLimits } from "./calendar";
export { classify, hasData, isBlankRecord } from "./classify";
export { copyRecords } from "./copy-records";
export { decodeCodePage, decodeUtf16 } from "./decode";
export { configure } from "./dialect";
export { findControl } from "./find-controls";
export { addName, listStrays, resetNames } from "./find-strays";
export { countLineEnds, countLinesBeyondAscii, countMisquoted } from "./find-style";
export { listRowsWithinCells } from "./find-swallowed";
export { doubtListed, flagAll, flagVouched, listAll, listFlagged, settleFault } from "./flags";
export { gather, gatherBare, gatherRows } from "./gather";
export { emitGroups, foldGroups, listSuspects, loadGroups, markListed, setGrouping } from "./groups";
export { hashCells, hashValue } from "./hash-cells";
export { absorb, resetKeyTable } from "./key-table";
export { emitKeys, hashKeys, measureKeys, partitionKeys, screenCanonicalIntegers } from "./keys";
export { setNumber } from "./numbers";
export { readDates, screenDayOrder } from "./read-dates";
export { setSpelling } from "./read-number";
export { scan } from "./scan";
export { readLayout } from "./screen-dates";
export { doubtOwners, setListSyntax, splitLists } from "./screen-lists";
export { passesNumbers, screenLeadingZeros, screenNumbers, setLimits } from "./screen-numbers";
export { listTriggered, runAutomaton } from "./screen-pattern";
export { addToSet, flagMembers, markMembers, markMissing, screenSet } from "./screen-set";
export { listUnstable, markVerbatim, passesText, rowsPassText, screenLengths, screenSpaces } from "./screen-text";
export { hashBlock } from "./sha256";
export { toNumbers } from "./to-numbers";
export {
  choose,
  copyVector,
  failWhereFailed,
  fillDown,
  listNotHolding,
  loadCells,
  logical,
  negation,
  present,
  repeatFirstRow,
} from "./vector-logic";
export { absolute, add, dateField, daysToSeconds, multiply } from "./vector-numbers";
export { compare, followOrder } from "./vector-order";
export { append, changeCase, lengths, longestText, measureText, spell, substring, trim } from "./vector-text";
