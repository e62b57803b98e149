// Most forbidden patterns cannot occur in a number or a date, and so need not be looked for in one.

import type { Automaton } from "./automaton.js";
import type { DateStep, Screen } from "./screen.js";

const DIGITS = "0123456789";
const MAX_STATES = 100;

/** Undefined for one that takes letters or white space of many kinds. */
function alphabetOfStep(step: DateStep): string | undefined {
  if (step.kind === "text") return step.text + (step.other ?? "");
  return step.kind === "digits" ? "" : step.kind === "iso-tail" || step.kind === "offset" ? ":.+-Zz" : undefined;
}

/** Every character that a cell can have if the screen vouches for it, where those are few. */
export function alphabetOf(screen: Screen): string | undefined {
  if (screen.kind === "set") return screen.members.join("");
  if (screen.kind === "number") {
    return screen.hasAffixes || screen.group === " " ? undefined : `${DIGITS}+-eE${screen.point}${screen.group ?? ""}`;
  }
  if (screen.kind !== "date") return undefined;
  const parts = screen.formats.flat().map(alphabetOfStep);
  const { text = "", fraction, zone = "none" } = screen.layout ?? {};
  const inLayout = text.replace("%_", "T ").replace(/%./g, "") + (fraction || zone !== "none" ? ":.+-Z" : "");
  return parts.includes(undefined) ? undefined : DIGITS + inLayout + parts.join("");
}

/** Whether a search may find something in a text of these characters. */
export function mayOccurIn(search: Automaton, alphabet: string): boolean {
  const classes = new Set([...new Set(alphabet)].map((each) => search.classOf(each.codePointAt(0) ?? 0)));
  const states = new Set([search.first]);
  for (const state of states) {
    if (search.matches(state) || states.size > MAX_STATES) return true;
    for (const each of classes) {
      const next = each && search.next(state, each);
      if (!next) return true;
      states.add(next);
    }
  }
  return false;
}
