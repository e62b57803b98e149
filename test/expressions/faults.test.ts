import { expect, test } from "vitest";
import { loadSchema } from "../support/library.js";

const rule = (check) => ({ columns: { id: "integer", name: "string", day: "date" }, rules: [{ check }] });

test.each([
  [rule("process.exit(0)"), "means nothing in a rule"],
  [rule("id = 1"), 'write "=="'],
  [rule("id > name"), "a number cannot be compared with text"],
  [rule("id + 1"), "where true or false is needed"],
  [rule("day > 'soon'"), '"soon" is not a date'],
  [rule("1 < id < 5"), "do not chain"],
  [rule("1 < 2"), "names no column"],
  [rule("lenght(name) > 1"), 'did you mean "length"?'],
  [rule(`${"(".repeat(65)}id > 0${")".repeat(65)}`), "nested more than 64"],
  [rule("abs(id, id) > 1"), '")" should be here, not ","'],
  [rule("zzz(id)"), "there are present, length and abs"],
])("%j is refused", (schema, message) => expect(() => loadSchema(schema)).toThrow(message));
