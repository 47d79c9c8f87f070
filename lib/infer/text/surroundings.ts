import type { NotationSettings } from '../../notation/column-notation.js';

/** The context that affects the format inferred for some text. */
export interface Surroundings {
  readonly key: string;
  readonly settings: NotationSettings;
  /** Every record has been read. */
  readonly isComplete: boolean;
  /** Set for a column of CSV. */
  readonly table?: TableClues | undefined;
}

/** What a file shows about all its columns. */
export interface TableClues {
  /** The dot in `1.234` may be a thousands separator. */
  readonly commaIsLikely: boolean;
  /** Every file uses semicolons, so the reader also treats such a dot as ambiguous. */
  readonly hasSemicolons: boolean;
  /** Every file is delimited by commas, which is unusual where numbers have a decimal comma. */
  readonly hasCommas: boolean;
  /** Some column has a decimal point. */
  readonly hasPoints: boolean;
  /** The decimal mark and the date formats of the columns that show theirs, if they agree. */
  readonly agreed: ReadonlySet<string>;
  /** The agreed formats that the reader also detects, and applies to other columns. */
  readonly followed: ReadonlySet<string>;
  /** False if a field with `accept` would read a quoted `nulls` value as text. */
  readonly mayAccept: boolean;
}
