import { visible } from "../platform/text.js";

/** Text for HTML or XML, between tags or in a quoted attribute. `#` is escaped so that `##[` never reaches a log. */
export function escapeMarkup(text: string): string {
  return visible(text).replace(/[&<>"']|#(?=#)|^\s*:/g, (found) =>
    [...found].map((character) => `&#${character.charCodeAt(0)};`).join(""),
  );
}
