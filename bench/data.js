// Writes the benchmark's files. They are seeded, so every machine times the same bytes.
import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

export const DATA = fileURLToPath(new URL("data/", import.meta.url));

let state = 0;

export function random() {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state / 2 ** 32;
}
export const below = (limit) => Math.floor(random() * limit);
export const pick = (list) => list[below(list.length)];
export const pad = (value, width = 2) => String(value).padStart(width, "0");
export const cents = (count, mark = ".") => `${Math.floor(count / 100)}${mark}${pad(count % 100)}`;

/** `chunks` is called only if the file is not there yet. */
export function writeOnce(name, chunks) {
  if (existsSync(DATA + name)) return;
  mkdirSync(dirname(DATA + name), { recursive: true });
  const descriptor = openSync(`${DATA}partial`, "w");
  for (const chunk of chunks()) writeFileSync(descriptor, chunk);
  closeSync(descriptor);
  renameSync(`${DATA}partial`, DATA + name);
}

/** Returns the function that writes it. `row` is given a number from 1, and gives the cells as they are written. */
export function table(name, columns, rows, row, { delimiter = ",", end = "\n", encode = Buffer.from, seed = 0 } = {}) {
  return () =>
    writeOnce(name, function* () {
      state = 20261220 + seed;
      let text = Object.keys(columns).join(delimiter) + end;
      for (let id = 1; id <= rows; id++) {
        text += row(id).join(delimiter) + end;
        if (text.length < 1 << 20) continue;
        yield encode(text);
        text = "";
      }
      yield encode(text);
    });
}

export function schema(name, value) {
  return () => {
    mkdirSync(DATA, { recursive: true });
    writeFileSync(`${DATA}${name}.json`, JSON.stringify(value));
  };
}
