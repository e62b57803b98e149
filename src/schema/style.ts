/** How a file must be saved, where a dialect is how to read it. */
export interface Style {
  readonly encoding?: string;
  readonly bom?: boolean;
  readonly lineEnd?: "lf" | "crlf" | "consistent";
  readonly finalNewline?: boolean;
  readonly quotes?: "minimal" | "all";
}
