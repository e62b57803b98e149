/** See assembly/ for each function. Booleans cross as 0 and 1. */
export interface Exports {
  setDateLimits(low: number, high: number, keeps: number): void;
  classify(
    records: number,
    minCells: number,
    maxCells: number,
    emptyFrom: number,
    shortRows: number,
    maxBytes: number,
    blanksAreValuesUntil: number,
  ): number;
  hasData(regular: number, field: number): number;
  isBlankRecord(record: number): number;
  decodeCodePage(start: number, end: number, out: number, table: number, keepsAscii: number): number;
  decodeUtf16(start: number, end: number, out: number, isBigEndian: number): number;
  configure(quote: number, escaper: number, delimiterBytes: number, commentBytes: number, aligned: number): void;
  findControl(start: number, end: number): number;
  addName(names: number, from: number, to: number): void;
  listStrays(names: number, records: number): number;
  copyRecords(from: number, to: number, trims: number, lineEnd: number, out: number): number;
  hashCells(cells: number, count: number, seed: number, sums: number): number;
  hashValue(start: number, length: number, seed: number): number;
  resetNames(names: number): void;
  countLineEnds(records: number): void;
  countLinesBeyondAscii(start: number, end: number): number;
  countMisquoted(records: number, all: number): number;
  listRowsWithinCells(records: number, delimiters: number): number;
  doubtListed(cells: number, listed: number): void;
  flagAll(cells: number, count: number): void;
  flagVouched(cells: number, other: number, count: number, flag: number): void;
  listAll(count: number): number;
  listFlagged(cells: number, count: number, mask: number): number;
  settleFault(cells: number, count: number, fault: number, others: number, settled: number): number;
  gather(cells: number, count: number, field: number, keepSpaces: number, emptyFlag: number): void;
  gatherRows(cells: number, offsets: number, width: number, from: number, to: number, emptyFlag: number): void;
  gatherBare(cells: number, count: number, field: number, emptyFlag: number): void;
  emitGroups(when: number, value: number, count: number, seed: number, out: number): number;
  foldGroups(start: number, end: number, out: number, slots: number, slotCount: number): number;
  listSuspects(count: number, seed: number, suspects: number, scratch: number): number;
  loadGroups(start: number, end: number, hashes: number, suspects: number): number;
  markListed(hashes: number, listed: number, suspects: number): void;
  setGrouping(membersAt: number, memberNumber: number, totalsAt: number, totalNumber: number, joinsAt: number): void;
  absorb(start: number, end: number, firstLine: number, mode: number, hits: number): number;
  resetKeyTable(slotsAt: number, slotCount: number, storeAt: number, storeSize: number): void;
  emitKeys(
    members: number,
    memberCount: number,
    from: number,
    to: number,
    firstLine: number,
    seed: number,
    out: number,
  ): number;
  hashBlock(words: number, first: number, constants: number): void;
  hashKeys(start: number, end: number, seed: number): void;
  measureKeys(cells: number, from: number, to: number): number;
  partitionKeys(start: number, end: number, out: number, ends: number): void;
  screenCanonicalIntegers(cells: number, count: number): void;
  setNumber(vector: number, index: number, digits: number, decimals: number, error: number): void;
  readDates(cells: number, listed: number, steps: number, stepCount: number, takes: number): number;
  screenDayOrder(cells: number, count: number, asked: number): void;
  setSpelling(point: number, group: number, affixes: number): void;
  scan(start: number, end: number, atEnd: number, wanted: number): number;
  readLayout(cells: number, count: number, layout: number, width: number, tail: number, hasDay: number): number;
  doubtOwners(cells: number, items: number, count: number, owners: number, mask: number): void;
  setListSyntax(delimiter: number, length: number, keeps: number, flagOfEmpty: number): void;
  splitLists(
    cells: number,
    from: number,
    count: number,
    items: number,
    owners: number,
    least: number,
    most: number,
  ): number;
  passesNumbers(field: number, count: number, emptyPasses: number): number;
  screenLeadingZeros(cells: number, count: number): void;
  screenNumbers(cells: number, count: number): void;
  setLimits(low: number, high: number, step: number, decimalsOfStep: number, safe: number): void;
  listTriggered(cells: number, count: number, triggers: number): number;
  runAutomaton(
    cells: number,
    from: number,
    listed: number,
    plainRoot: number,
    quotedRoot: number,
    first: number,
    wanted: number,
  ): number;
  addToSet(slots: number, mask: number, member: number): void;
  markMembers(vector: number, count: number, slots: number, mask: number): void;
  markMissing(cells: number, count: number, slots: number, mask: number, longest: number): void;
  flagMembers(cells: number, count: number, slots: number, mask: number, flag: number): number;
  screenSet(cells: number, count: number, slots: number, mask: number): void;
  listUnstable(cells: number, count: number): number;
  markVerbatim(cells: number, count: number): void;
  passesText(field: number, count: number, most: number, emptyPasses: number): number;
  rowsPassText(offsets: number, width: number, rows: number, most: number, emptyPasses: number): number;
  screenLengths(cells: number, count: number, least: number, most: number): number;
  screenSpaces(cells: number, count: number): void;
  choose(out: number, condition: number, first: number, second: number, count: number): void;
  copyVector(out: number, vector: number, count: number, shift: number): void;
  failWhereFailed(vector: number, cells: number, count: number): void;
  fillDown(vector: number, count: number): void;
  listNotHolding(vector: number, count: number): number;
  loadCells(out: number, cells: number, count: number, keepsDoubts: number): void;
  logical(out: number, left: number, right: number, count: number, decisive: number): void;
  negation(out: number, vector: number, count: number): void;
  present(out: number, vector: number, count: number): void;
  repeatFirstRow(vector: number, count: number): void;
  absolute(vector: number, count: number): void;
  add(out: number, left: number, right: number, count: number): void;
  dateField(vector: number, count: number, field: number): void;
  daysToSeconds(vector: number, count: number): void;
  multiply(out: number, left: number, right: number, count: number): void;
  toNumbers(vector: number, count: number): void;
  compare(out: number, left: number, right: number, count: number, holds: number, isText: number): void;
  followOrder(out: number, vector: number, count: number, direction: number, isText: number): void;
  append(vector: number, other: number, count: number, out: number): void;
  changeCase(vector: number, count: number, out: number, first: number): void;
  lengths(vector: number, count: number): void;
  longestText(vector: number, count: number): number;
  measureText(vector: number, count: number): number;
  spell(vector: number, count: number, out: number, isInstant: number): void;
  substring(vector: number, places: number, sizes: number, count: number): void;
  trim(vector: number, count: number): void;
}
