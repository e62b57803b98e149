// The source lines behind findings, where the report still has them.
import type { DetailedFile, FileDetails } from "../explain/details.js";
import type { Finding } from "../findings/report.js";
import { type Excerpt, RecordReader } from "../read/scan/record-reader.js";

const MAX_ROW_BYTES = 100_000;

function readerFor({ syntax }: FileDetails, { dialect }: DetailedFile): RecordReader {
  return new RecordReader(syntax, dialect?.encoding !== "utf-8");
}

export function excerptOf(file: DetailedFile, finding: Finding): Excerpt | undefined {
  const record = file.details?.findings.get(finding)?.record;
  const field = finding.field === undefined ? undefined : finding.field - 1;
  return file.details && record && readerFor(file.details, file).excerpt(record, field);
}

/** The cells of a finding's row, if it has one that is small enough to show. */
export function rowOf(file: DetailedFile, finding: Finding): string[] | undefined {
  const record = finding.row === undefined ? undefined : file.details?.findings.get(finding)?.record;
  if (!file.details || !record || record.bytes.length > MAX_ROW_BYTES) return undefined;
  return readerFor(file.details, file).values(record);
}
