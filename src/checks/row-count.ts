import { counted, grouped } from "../platform/text.js";
import type { Check } from "./check.js";

export const rowCount: Check = {
  merger({ model }, _schema, faults) {
    const { min = 0, max = Infinity } = model.rows;
    if (min === 0 && max === Infinity) return undefined;
    return {
      conclude(rows) {
        if (rows >= min && rows <= max) return;
        const bound = rows > max ? `may have at most ${grouped(max)}` : `needs at least ${grouped(min)}`;
        const identity = `the file has ${counted(rows, "row")}, but ${bound}`;
        faults.add({ code: "row-count", isAtEnd: true, identity, problem: { kind: "row-count", rows } });
      },
    };
  },
};
