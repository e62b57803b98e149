import { finishesWithin } from "../../platform/time-limit.js";
import { BEYOND_LIMIT, type Column } from "../../types/column.js";

const TIME_LIMIT_MS = 1000;
/** Once this many cells have used up their time the verdict is long settled, and the rest get much less. */
const PATIENT_CELLS = 2;
const SHORT_LIMIT_MS = 20;

/** Judges the cells of a column whose checks may never finish. */
export class TimedJudge {
  private timeouts = 0;

  constructor(private readonly column: Column) {}

  /** Setting a limit is costly, so one covers many cells. Only a cell that had all of it to itself is blamed. */
  judgeAll(texts: readonly string[]): number[] {
    const results: number[] = [];
    while (results.length < texts.length) {
      const first = results.length;
      const finished = finishesWithin(this.timeouts < PATIENT_CELLS ? TIME_LIMIT_MS : SHORT_LIMIT_MS, () => {
        while (results.length < texts.length) results.push(this.column.judge(texts[results.length] as string));
      });
      if (finished || results.length > first) continue;
      results.push(BEYOND_LIMIT);
      this.timeouts++;
    }
    return results;
  }
}
