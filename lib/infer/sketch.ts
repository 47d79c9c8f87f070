// What has been learnt about some values, before it has names or code.
import type { Hint } from '../errors/hint.js';
import type { NotationSettings } from '../notation/column-notation.js';
import type { TableOptions } from '../table/options.js';
import type { ReadXlsxOptions } from '../xlsx/options.js';
import type { Call } from './code/expression.js';

/** A struct's field. */
export interface FieldSketch {
  readonly key: string;
  readonly sketch: Sketch;
  readonly isOptional: boolean;
}

/** The parts of each sort of shape. */
type SketchParts =
  | {
      readonly kind:
        'str' | 'int' | 'num' | 'bigint' | 'rat' | 'bool' | 'date' | 'datetime' | 'json';
    }
  | { readonly kind: 'choice'; readonly values: readonly string[] }
  | { readonly kind: 'list' | 'dict'; readonly part: Sketch }
  | { readonly kind: 'tuple' | 'union'; readonly parts: readonly Sketch[] }
  | { readonly kind: 'struct'; readonly members: readonly FieldSketch[] }
  | {
      readonly kind: 'discriminator';
      readonly tag: string;
      readonly branches: ReadonlyMap<string, readonly FieldSketch[]>;
    };

/** A shape. */
export type Sketch = SketchParts & {
  readonly options?: {
    readonly maybe?: true;
    readonly exact?: true;
    readonly format?: Call;
    readonly accept?: readonly Call[];
  };
  /** A sentence or two for the person who reads the definition. */
  readonly note?: Hint | undefined;
  /** The option of a table reader that its text depends on, and the value that the text has shown. */
  readonly notation?: {
    readonly option: 'dateOrder' | 'decimal';
    readonly value: string | undefined;
  };
};

/** A `str` sketch, with a note on why no narrower kind was inferred. */
export function plainText(note?: Hint): Sketch {
  return { kind: 'str', note };
}

/** The context that affects the format inferred for some text. */
export interface TextContext {
  readonly key: string;
  readonly settings: NotationSettings;
  /** Every record has been read. */
  readonly isComplete: boolean;
  /** Set for a column of CSV. */
  readonly table?: SharedNotations | undefined;
}

/** What a file shows about all its columns. */
export interface SharedNotations {
  /** The dot in `1.234` may be a thousands separator. */
  readonly commaIsLikely: boolean;
  /** Every file uses semicolons, so the reader also treats such a dot as ambiguous. */
  readonly hasSemicolons: boolean;
  /** Every file is delimited by commas, which is unusual where numbers have a decimal comma. */
  readonly hasCommas: boolean;
  /** The decimal mark and the date formats of the columns that show theirs, if they agree. */
  readonly agreed: ReadonlySet<string>;
  /** The agreed formats that the reader also detects, and applies to other columns. */
  readonly followed: ReadonlySet<string>;
  /** False if a field with `accept` would read a quoted `nulls` value as text. */
  readonly mayAccept: boolean;
}

/** What a survey has found. */
export interface Finding {
  readonly sketch: Sketch;
  /** The reading options that keep what the input has shown about its sheet and notations. */
  readonly detected?: TableOptions & Pick<ReadXlsxOptions, 'sheet'>;
}
