/**
 * Disarms what CI runners read as commands in a log: `::` at a line's start, and `##[` or `##vso[` anywhere.
 * Control characters are escaped before this, by `visible`.
 */
export function inert(line: string): string {
  return line.includes("::") || line.includes("##")
    ? line.replace(/^(\s*)::/, "$1\\::").replace(/##(vso)?\[/g, "##$1\\[")
    : line;
}
