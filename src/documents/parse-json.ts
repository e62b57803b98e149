import { printParseErrorCode, visit } from "jsonc-parser";
import { attach, MAX_NESTING, type Node, SyntaxFault, tooDeep } from "./tree.js";

const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
  InvalidSymbol: "this is not JSON; names and text go in double quotes",
  PropertyNameExpected: "a name in double quotes should be here",
  ValueExpected: "a value should be here",
  ColonExpected: "a colon should be here",
  CommaExpected: "a comma is missing before this",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "the text goes on after the closing bracket",
  InvalidEscapeCharacter: "a backslash in JSON is written twice, as in \\\\d",
  UnexpectedEndOfString: "this string has no closing quote",
};

/** Reads JSON that may have comments and trailing commas. */
export function parseJsonTree(text: string, onRepeat: (node: Node) => void): Node {
  const root: Node = { value: [], offset: 0 };
  const open = [root];
  let key = "";
  let keyOffset = 0;
  const add = (node: Node): void => attach(open.at(-1) ?? root, node, key, keyOffset, onRepeat);
  const begin = (node: Node): void => {
    add(node);
    if (open.push(node) > MAX_NESTING + 1) throw tooDeep(node.offset);
  };
  const end = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: (offset) => begin({ value: new Map(), offset }),
      onArrayBegin: (offset) => begin({ value: [], offset }),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name, offset) {
        key = name;
        keyOffset = offset;
      },
      onLiteralValue(value: Node["value"], offset, length) {
        add(
          typeof value === "number"
            ? { value, offset, digits: text.slice(offset, offset + length) }
            : { value, offset },
        );
      },
      onError(code, offset) {
        const name = printParseErrorCode(code);
        throw new SyntaxFault(SYNTAX_ERRORS[name] ?? name.replace(/\B[A-Z]/g, " $&").toLowerCase(), offset);
      },
    },
    { allowTrailingComma: true },
  );
  const [top] = root.value as [Node];
  return Object.assign(top, { parent: undefined, key: undefined });
}
