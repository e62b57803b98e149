// Findings about how a file is saved. Their headlines hold no counts, so that files can share them.

import type { CheckedTable } from "../checks/checked-table.js";
import type { StyleProblem } from "../checks/problems.js";
import { because, byHand, either } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { counted, listed } from "../platform/text.js";

type Of<Kind extends StyleProblem["kind"]> = Extract<StyleProblem, { kind: Kind }>;

const nameOf = (encoding: string): string => encoding.replace(/^(?:utf.*|ascii)$/, (name) => name.toUpperCase());

/** "1 line ends", or "3 lines, of which this is the first, end". */
const some = (places: number, noun: string, one: string, many: string): string =>
  places === 1 ? `1 ${noun} ${one}` : `${counted(places, noun)}, of which this is the first, ${many}`;

function encodingWording(problem: Of<"other-encoding" | "misencoded">, places: number): Wording {
  const wanted = nameOf(problem.wanted);
  const headline = `the file must be saved as ${wanted}`;
  const save = byHand(`save it as ${wanted}`);
  if (problem.kind === "other-encoding") {
    return {
      headline,
      message: `the file is saved as ${nameOf(problem.found)}, but must be ${wanted}`,
      hint: either(save),
    };
  }
  const message = `${some(places, "line", "is", "are")} not ${wanted}, which the file must be saved as`;
  if (wanted === "ASCII") return { headline, message, hint: either(byHand("replace the other characters")) };
  const isReadOtherwise = problem.read !== problem.wanted;
  return {
    headline,
    message,
    hint: isReadOtherwise ? because(`the file was read as ${nameOf(problem.read)}`, save) : either(save),
  };
}

function bomWording({ wanted }: Of<"bom">): Wording {
  return wanted
    ? {
        message: "the file must start with a byte-order mark, and has none",
        hint: either(byHand(`save it with one, as Excel's "CSV UTF-8" does`)),
      }
    : {
        message: "the file starts with a byte-order mark, and must not",
        hint: because(`Excel's "CSV UTF-8" writes one`, byHand("save the file without it")),
      };
}

function lineEndWording({ wanted, found }: Of<"line-end">, places: number, isConsistent: boolean): Wording {
  const [right, wrong] = [
    wanted.toUpperCase(),
    listed(
      found.map((kind) => kind.toUpperCase()),
      "or",
    ),
  ];
  const but = isConsistent ? `the first line ends in ${right}` : `must end in ${right}`;
  return {
    headline: isConsistent ? "all lines must end alike" : `lines must end in ${right}`,
    message: `${some(places, "line", "ends", "end")} in ${wrong}, but ${but}`,
    hint: either(byHand(`save the file with ${isConsistent ? "one kind of line end" : `${right} line ends`}`)),
  };
}

function finalNewlineWording({ wanted, found }: Of<"final-newline">): Wording {
  const mend =
    found === 0
      ? "add one after the last line"
      : wanted
        ? "remove the empty lines at the end"
        : "remove what follows the last line";
  return {
    headline: `the file must end in ${wanted ? (found === 0 ? "a" : "only one") : "no"} newline`,
    message: `the file ends in ${found === 0 ? "no newline" : counted(found, "newline")}, but must end in ${wanted ? "one" : "none"}`,
    hint: either(byHand(mend)),
  };
}

function quotesWording({ wanted }: Of<"quotes">, places: number): Wording {
  const all = places === 1 ? "" : `, the first of ${counted(places, "cell")}`;
  const have = some(places, "cell", "has", "have");
  return wanted === "all"
    ? {
        headline: "every cell must be in quotes",
        message: `${have} no quotes, but every cell must`,
        label: `no quotes${all}`,
        hint: either(byHand("save the file with every cell quoted")),
      }
    : {
        headline: "only cells that need quotes may have them",
        message: `${have} quotes that are not needed`,
        label: `needless quotes${all}`,
        hint: either(byHand("remove the quotes")),
      };
}

export function styleWording({ model }: CheckedTable, problem: StyleProblem, places: number): Wording {
  switch (problem.kind) {
    case "other-encoding":
    case "misencoded":
      return encodingWording(problem, places);
    case "bom":
      return bomWording(problem);
    case "line-end":
      return lineEndWording(problem, places, model.style?.lineEnd === "consistent");
    case "final-newline":
      return finalNewlineWording(problem);
    case "quotes":
      return quotesWording(problem, places);
  }
}
