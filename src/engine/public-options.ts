// These types are part of the library's published face, so this file imports nothing.

export interface Progress {
  /** Bytes of the source that have been read, before any unzipping. */
  readonly bytes: number;
  /** Absent for a stream. */
  readonly totalBytes?: number | undefined;
  readonly rows: number;
}

/** Each but the last three is the command's flag of the same name. A size is in bytes, or text such as "64MiB". */
export interface Options {
  readonly strict?: boolean | undefined;
  readonly maxFindings?: number | "all" | undefined;
  readonly failFast?: boolean | undefined;
  /** What `today()` gives in rules, as YYYY-MM-DD. By default it is the date in UTC. */
  readonly today?: string | undefined;
  readonly delimiter?: string | undefined;
  readonly encoding?: string | undefined;
  readonly skipLines?: number | undefined;
  /** False is `--no-header`. */
  readonly header?: boolean | undefined;
  readonly threads?: number | undefined;
  readonly memoryLimit?: number | string | undefined;
  readonly maxRecordSize?: number | string | undefined;
  /** How much is read at a time. It never changes a result. */
  readonly blockSize?: number | string | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}
