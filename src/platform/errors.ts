/** Something that stops a check from being made. Its message is written for the user. */
export class CannotCheck extends Error {
  override name = "CannotCheck";
}

/** A fault in a schema, a package or a config. Its message starts with its own place. */
export class DocumentFault extends CannotCheck {}

/** One of several files cannot be read. */
export class FileFailure extends CannotCheck {
  constructor(
    path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}`);
  }
}

/** A mistake in how the command was called. Unlike `CannotCheck`, it stops the whole run. */
export class UsageFault extends Error {}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file size limit was reached",
  EROFS: "the file system is read-only",
  ELOOP: "its symbolic links form a loop",
  EMFILE: "too many files are open",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Why something failed, in plain words where the system gave a known code. */
export function reasonFor(error: unknown): string {
  return SYSTEM_ERRORS[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

/** Runs a task, and words its failure as "cannot ACTION: reason". */
export function attempt<Result>(action: string, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    throw error instanceof CannotCheck ? error : new CannotCheck(`cannot ${action}: ${reasonFor(error)}`);
  }
}

/** The task's result, or the reason why it cannot be done. */
export function orFailure<Result>(task: () => Result): Result | CannotCheck {
  try {
    return task();
  } catch (error) {
    if (error instanceof CannotCheck) return error;
    throw error;
  }
}
