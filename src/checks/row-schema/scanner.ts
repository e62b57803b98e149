// The way in to the checking of rows as objects, which a run with a native schema never needs.

import { CannotCheck, reasonFor } from "../../platform/errors.js";
import { quoted } from "../../platform/text.js";
import type { JudgeRow, RowIssue, RowSchema } from "../../schema/row-schema.js";
import { Judge } from "../../types/json-schema/judge.js";
import type { Scanner, Thread } from "../check.js";
import { NONE } from "../faults.js";
import { AssertionChecker } from "./assertion.js";
import { Diagnosis } from "./diagnose.js";
import { problemsOf } from "./issues.js";
import { hasFailed, lacksColumn, membersOf, wholeRows } from "./object-rows.js";
import { type Problem, reporter } from "./problems.js";
import { roundingGuard } from "./rounding.js";
import { emptyTally, type Tally } from "./table-rules.js";

function byAssertions(thread: Thread, rowSchema: RowSchema): Scanner<Tally[]> {
  const { assertions, definitions, numbers, placedRows = 0 } = rowSchema;
  const { plan } = thread;
  const judge = new Judge(definitions);
  const absent = plan.model.columns.filter((_, column) => plan.binding.fields[column] === NONE).map(({ name }) => name);
  const tools = { judge, diagnosis: new Diagnosis(judge, new Set(absent)), refuseRounded: roundingGuard(numbers) };
  const checkers = assertions.map((assertion) =>
    lacksColumn(plan, [...assertion.values, ...assertion.presences])
      ? undefined
      : new AssertionChecker(thread, assertion, tools),
  );
  const report = reporter(plan);
  let tallies = assertions.map(emptyTally);
  return {
    scan(block, faults) {
      const answers = checkers.map((checker) => checker?.answers(block));
      for (let index = 0; index < block.regular; index++) {
        let problems: Problem[] | undefined;
        for (let at = 0; at < answers.length; at++) {
          const [answer, tally] = [answers[at]?.[index], tallies[at] as Tally];
          const isUnjudged = !answer || answer[0]?.code === "limit";
          if (isUnjudged) tally.unjudged++;
          else if (answer.length === 0) tally.passing++;
          else if (tally.misfits.length <= placedRows) tally.misfits.push(block.line(block.regularRecord(index)));
          if (tally.leading.length < placedRows) tally.leading.push(isUnjudged ? undefined : answer.length === 0);
          if (answer?.length && (isUnjudged || !assertions[at]?.isCounted)) problems = [...(problems ?? []), ...answer];
        }
        if (problems) report(problems, faults, block, index);
      }
    },
    end() {
      const part = tallies;
      tallies = assertions.map(emptyTally);
      return part;
    },
  };
}

function byOwnJudgement({ plan, cellsOf }: Thread, judgeRow: JudgeRow): Scanner<undefined> | undefined {
  const columns = [...plan.model.columns.keys()];
  const members = membersOf(plan, columns, (column) => cellsOf(column)?.keep());
  if (members.length === 0) return undefined;
  const rowAt = wholeRows(plan, members);
  const names = new Set([...plan.headerNames, ...plan.model.columns.map(({ name }) => name)]);
  // A column that must be there and is not has its own finding, and one for each row would only repeat it.
  const lacking = columns.filter((column) => lacksColumn(plan, [column])).map((at) => plan.model.columns[at]?.name);
  const report = reporter(plan);
  return {
    async scan(block, faults) {
      for (let index = 0; index < block.regular; index++) {
        if (members.some((member) => hasFailed(member, index))) continue;
        const row = rowAt(block, index);
        let issues: readonly RowIssue[] | undefined;
        try {
          const result = judgeRow(row);
          ({ issues } = "then" in result ? await result : result);
        } catch (error) {
          // The fault may as well be the schema's as the row's, so there is no verdict.
          const cells = quoted(members.map(({ cells }) => cells.text(block, index)).join());
          throw new CannotCheck(`the schema threw an error on the row ${cells}: ${reasonFor(error)}`);
        }
        const problems = issues && problemsOf(issues, row, names).filter(({ name }) => !lacking.includes(name));
        if (problems) report(problems, faults, block, index);
      }
    },
  };
}

export function rowScanner(thread: Thread, rowSchema: RowSchema): Scanner<Tally[] | undefined> | undefined {
  const { judgeRow } = thread.schema;
  if (judgeRow) return byOwnJudgement(thread, judgeRow);
  return rowSchema.assertions.length > 0 ? byAssertions(thread, rowSchema) : undefined;
}
