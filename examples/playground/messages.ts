// The messages between the page and its Worker. A Worker runs one job, and is then terminated.

/** A file, and the module in the editor, which also says how to read it. */
export interface Input {
  readonly file: File;
  readonly code: string;
}

/** Which records to save, and the name of their format. */
export interface Download {
  readonly records: 'clean' | 'rejects';
  readonly format: string;
}

/** The text of a note. A part with `control` leads to the control that has this name. */
export type Note = readonly { readonly text: string; readonly control?: string }[];

/** The reading options that an inference has added to those that it was given, as JSON by name. */
export type Detected = Readonly<Record<string, string>>;

/** How many records of a file are clean, and how many are rejected. */
export interface Counts {
  readonly cleanCount: number;
  readonly rejectCount: number;
}

/** What a Worker is asked to do. `name` is for the inferred definition, and `expected` is what the screen shows. */
export type Job = Input &
  (
    | { readonly type: 'infer'; readonly name: string; readonly detected: Detected }
    | { readonly type: 'check' }
    | { readonly type: 'download'; readonly what: Download; readonly expected: Counts }
  );

/** The result of each type of job. */
export interface Outcomes {
  infer: { readonly code: string; readonly detected: Detected; readonly notes: readonly Note[] };
  check: Report;
  download: Blob;
}

/** A place in the module. Without a column, it is the whole line. */
export interface CodePosition {
  readonly line: number;
  /** From 0. */
  readonly column?: number;
}

/** Why a job failed. */
export interface Failure {
  readonly about: 'definition' | 'input';
  readonly message: string;
  readonly position?: CodePosition | undefined;
}

/** What is known about a file once it has been opened. */
export interface FileFacts {
  /** The name of its format. */
  readonly format: string;
  /** The command would not detect that format. */
  readonly needsFromFlag: boolean;
  /** The reading options that apply to it. */
  readonly options: readonly string[];
  readonly sheets: readonly string[];
}

/** A message from a Worker. `report` covers the records that have been read so far. */
export type Reply =
  | { readonly type: 'evaluating' | 'evaluated' }
  | { readonly type: 'facts'; readonly facts: FileFacts }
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
export interface Report extends Counts {
  /** The lines of the command's summary that say what was ignored, absent or skipped. */
  readonly drift: readonly string[];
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
