// The messages between the page and its Worker. A Worker runs one job, and is then terminated.

/** The text of each reading option that is set, by the name of its flag. */
export type ReadingOptions = Readonly<Record<string, string>>;

/** A file, and how to read it. */
export interface Input {
  readonly file: File;
  readonly options: ReadingOptions;
}

/** `'rejects'`, or the name of a format for the clean records. */
export type Download = string;

/** The text of a note. A part with `flag` names a control. */
export type Note = readonly { readonly text: string; readonly flag?: string }[];

/** What a Worker is asked to do. `code` is the module in the editor. */
export type Job =
  | { readonly type: 'infer'; readonly input: Input }
  | { readonly type: 'check'; readonly input: Input; readonly code: string }
  | {
      readonly type: 'download';
      readonly input: Input;
      readonly code: string;
      readonly what: Download;
    };

/** The result of each type of job. */
export interface Outcomes {
  infer: { readonly code: string; readonly notes: readonly Note[] };
  check: Report;
  download: Blob;
}

/** Why a job failed. */
export interface Failure {
  readonly about: 'definition' | 'input';
  readonly message: string;
}

/** A message from a Worker. `report` covers the records that have been read so far. */
export type Reply =
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'report'; readonly report: Report }
  | { readonly type: 'done'; readonly outcome: Outcomes[keyof Outcomes] }
  | { readonly type: 'failed'; readonly failure: Failure };

/** A column of the table of clean records. */
export interface Heading {
  readonly name: string;
  readonly kind: string;
}

/** The cells of a clean record, or the reason why it has none. An absent value is `undefined`. */
export type Row = readonly (string | null | undefined)[] | { readonly error: string };

/** A piece of a rejected record's text. A `missing` piece is the place of an absent value. */
export interface Segment {
  readonly text: string;
  readonly mark?: 'bad' | 'empty' | 'missing';
}

/** A rejected record. */
export interface Reject {
  readonly line: number | undefined;
  readonly segments: readonly Segment[];
  readonly messages: readonly string[];
}

/** The result of checking a file. The lists hold only their first entries; the counts are exact. */
export interface Report {
  /** The title of the file's format. */
  readonly format: string;
  readonly cleanCount: number;
  readonly rejectCount: number;
  readonly causeCount: number;
  readonly columnCount: number;
  readonly headings: readonly Heading[];
  readonly rows: readonly Row[];
  readonly rejects: readonly Reject[];
  readonly causes: readonly (readonly [cause: string, records: number])[];
  readonly schema: { readonly text: string } | { readonly error: string };
  /** The error that ended the reading before the end of the file. */
  readonly fatal: string | undefined;
}
