import fc from "fast-check";
import { expect, test } from "vitest";
import { holds, pick } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const LAYOUTS = [
  "id,total\n1,2.5\n2,3\n",
  "id;total\r\n1;2,5\r\n",
  "day\tn\n2026-01-01\t1\n",
  "1,2026-01-01,x\n2,2026-01-02,y\n",
  "t,speed\ns,m/s\n1,2.5\n2,3.5\n",
  "a,b,c\n1,2\n3,4\n5,6,7\n",
];
const flawed = (text) =>
  fc.oneof(
    { arbitrary: fc.constant(text), weight: 4 },
    pick(`${text}1,2,3,4,5\n`, `${text}"1"2,3\n`, text + text, text.trimEnd(), `\ufeff${text}`, "", "<html>"),
  );
const path = fc
  .tuple(
    pick("", "d/", "d/", "d/2025/", "d/2026/", "[a] b/", "!x/"),
    pick("ae", "af", "key", "s-2025", "s-2026", "s-eu-1", "s-eu-2", "!a", "a (1)", "[1]", "{a,b}", "é"),
    pick(".csv", ".csv", ".csv", ".TSV"),
  )
  .map((parts) => parts.join(""));
const tree = fc.uniqueArray(fc.tuple(path, pick(LAYOUTS[0], LAYOUTS[0], ...LAYOUTS).chain(flawed)), {
  minLength: 3,
  maxLength: 24,
  size: "max",
  selector: ([name]) => name.toLowerCase(),
});

test("after init the check passes on every readable file, and fails on each bad one that is added", () =>
  holds(8, tree, async (entries) => {
    const files = [...entries, ["first.csv", LAYOUTS[0]]];
    const folder = scratch(Object.fromEntries(files));
    expect(folder.run("init")).toMatchObject({ status: 0, stderr: "" });
    const readable = files.filter(([, text]) => !/"1"2|<html>/.test(text)).map(([name]) => name);
    const before = folder.json("");
    expect([before.status, before.files.map((file) => file.path).sort()]).toEqual([0, readable.sort()]);

    const added = files.map(([name, text]) => [name.replace(/\.\w+$/, "9$&"), `${text}\nx,x,x,x,x,x\n`]);
    for (const [name, text] of added) folder.write(name, text);
    const failing = folder.json("").files.filter(({ valid }) => !valid);
    expect([...new Set(failing.map((file) => file.path))].sort()).toEqual(added.map(([name]) => name).sort());
  }));
