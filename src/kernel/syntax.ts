/** The marks that divide a file into cells. Each but the delimiter may be empty. */
export interface Syntax {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
}
