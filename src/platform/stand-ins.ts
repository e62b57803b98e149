// While a file is being fixed, its draft is read in its place: by its own checks, and by the keys that refer to it.
import { realPath } from "./paths.js";

const drafts = new Map<string, string>();

/** `real` has no links in it. With no draft, the file itself is read again. */
export function setStandIn(real: string, draft: string | undefined): void {
  if (draft === undefined) drafts.delete(real);
  else drafts.set(real, draft);
}

export const pathToRead = (path: string): string => (drafts.size > 0 && drafts.get(realPath(path))) || path;
