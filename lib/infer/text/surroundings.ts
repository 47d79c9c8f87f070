import type { CsvSettings } from '../../csv/options.js';

/** What decides the format of some text, besides that text. */
export interface Surroundings {
  readonly key: string;
  readonly settings: CsvSettings;
  /** Every record has been read. */
  readonly isComplete: boolean;
  /** Set for a column of CSV. */
  readonly table?: TableClues | undefined;
}

/** What a file shows about all its columns. */
export interface TableClues {
  /** The dot of `1.234` may well mark thousands. */
  readonly commaIsLikely: boolean;
  /** The reader thinks so too, and so asks before it takes such a dot for a point. */
  readonly hasSemicolons: boolean;
  /** The decimal mark and the date formats of the columns that show theirs, if they agree. */
  readonly agreed: ReadonlySet<string>;
  /** Those of them that the reader sees too, and lets other columns follow. */
  readonly followed: ReadonlySet<string>;
  /** A field with `accept` would take a quoted word of `nulls` for text. */
  readonly mayAccept: boolean;
}
