/** The marks that divide a file into cells. Each but the delimiter may be empty. */
export interface Syntax {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  /** Any run of spaces and tabs divides cells. The delimiter is then a space. */
  readonly isAligned?: boolean;
  /** What the text was decoded from. The kernel sees only UTF-8. */
  readonly encoding?: string;
}

/** What a dialect calls the delimiter of aligned columns. */
export const WHITESPACE = "whitespace";

export function withDelimiter(syntax: Syntax, delimiter: string): Syntax {
  const isAligned = delimiter === WHITESPACE;
  return { ...syntax, delimiter: isAligned ? " " : delimiter, isAligned };
}

export const delimiterOf = ({ delimiter, isAligned }: Syntax): string => (isAligned ? WHITESPACE : delimiter);
