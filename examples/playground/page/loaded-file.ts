/** A file that the page has. */
export interface LoadedFile {
  readonly file: File;
  /** It is a table of rejects, as the page or the command writes it. */
  readonly isRejects?: boolean;
  readonly isSample?: boolean;
  /** The definition that a sample comes with. */
  readonly code?: string;
  readonly credit?: string;
}
