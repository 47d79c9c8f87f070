// Finds the notation of each number or date column, from the options or else from sample cells.
import {
  INTEGER,
  type ColumnNotation,
  type Notation,
  type NotationSettings,
  type NotationType,
} from './column-notation.js';
import { YEAR_LAST } from './dates.js';
import { dateOrderOf, detectDates, givenDates } from './locale-dates.js';
import {
  DECIMAL_NOTATIONS,
  decimalMarkOf,
  detectNumbers,
  givenNumbers,
  showsDecimalComma,
  showsThousandsDots,
} from './numbers.js';

/** The cells of a column that may be evidence of its notation. */
export interface ColumnSample {
  readonly type: NotationType;
  readonly cells: readonly string[];
  /** Its field reads only integers. */
  readonly isInteger: boolean;
  /** The options for this column. */
  readonly settings: NotationSettings;
}

/** What else a table shows about its decimal mark. */
export interface CommaClues {
  /** Its source makes a decimal comma likely, as semicolons between cells do. */
  readonly sourceSuggestsComma: boolean;
  /** A column with no field has a number with a decimal comma. */
  readonly othersShowComma: boolean;
}

/** What detection has found about a table's decimal mark. */
export interface DecimalFindings {
  /** The dot in `1.234` may be a thousands separator. */
  readonly commaIsLikely: boolean;
  /** Some column has marks in its numbers, but only as in `1.234`, which shows no decimal mark. */
  readonly isMarkAssumed: boolean;
}

const CANDIDATES: Record<NotationType, readonly Notation[]> = {
  number: DECIMAL_NOTATIONS,
  date: YEAR_LAST,
};

/** The only notation that reads a cell, `'ambiguous'` if two read it differently, or else `undefined`. */
export function evidenceIn(cell: string, type: NotationType): Notation | 'ambiguous' | undefined {
  // Neither an integer nor a year-first date is evidence.
  if (INTEGER.test(cell) || (type === 'date' && /^\d{4}/.test(cell))) return undefined;
  const [one, other] = CANDIDATES[type].filter(({ read }) => read(cell) !== undefined);
  if (!one || !other) return one;
  return one.read(cell) === other.read(cell) ? undefined : 'ambiguous';
}

/** The notations that a column's cells are evidence of. If all cells fit one, the first is enough. */
function evidenceOf({ cells, type }: ColumnSample, areAlike: boolean): Notation[] {
  const shown = new Set<Notation>();
  for (const cell of cells) {
    const evidence = evidenceIn(cell, type);
    if (typeof evidence === 'object') shown.add(evidence);
    if (areAlike && shown.size > 0) break;
  }
  return [...shown];
}

/** The notation that the options set, unless they leave it open. */
export function givenNotation(
  type: NotationType,
  settings: NotationSettings,
): ColumnNotation | undefined {
  return type === 'number' ? givenNumbers(settings) : givenDates(settings);
}

function showsComma({ type, cells, isInteger }: ColumnSample): boolean {
  return (
    type === 'number' && (cells.some(showsDecimalComma) || (isInteger && showsThousandsDots(cells)))
  );
}

/** Makes each uncertain column of one type follow the others, if those all agree. */
function followOthers(
  columns: ReadonlyMap<ColumnSample, ColumnNotation>,
  extraVote?: string,
): void {
  if ([...columns.values()].every(({ isCertain }) => isCertain)) return;
  const shown = [...columns].flatMap(([sample, { isCertain }]) => evidenceOf(sample, isCertain));
  const choices = new Set(shown.map(({ optionValue }) => optionValue));
  if (extraVote) choices.add(extraVote);
  if (choices.size !== 1) return;
  for (const notation of columns.values()) notation.follow(shown.map(({ name }) => name));
}

/** The notation of each column, and what is known of the decimal mark of a table with these options. */
export function detectNotations(
  columns: readonly ColumnSample[],
  forAll: NotationSettings,
  { sourceSuggestsComma, othersShowComma }: CommaClues,
): DecimalFindings & { notations: ColumnNotation[] } {
  const mark = decimalMarkOf(forAll);
  const commaIsLikely = mark
    ? mark === ','
    : sourceSuggestsComma || othersShowComma || columns.some(showsComma);
  const detected = {
    number: new Map<ColumnSample, ColumnNotation>(),
    date: new Map<ColumnSample, ColumnNotation>(),
  };
  const notations = columns.map((column) => {
    const { type, cells, settings } = column;
    const given = givenNotation(type, settings);
    if (given) return given;
    const notation =
      type === 'number' ? detectNumbers(cells, commaIsLikely) : detectDates(cells, settings);
    detected[type].set(column, notation);
    return notation;
  });
  followOthers(detected.number, othersShowComma ? ',' : undefined);
  followOthers(detected.date);
  const isMarkAssumed = [...detected.number.keys()].some(
    (column) => column.cells.length > 0 && evidenceOf(column, true).length === 0,
  );
  return { notations, commaIsLikely, isMarkAssumed };
}

/** The decimal mark or the date order that the options set, if they set it. */
export function givenOptionValue(
  type: NotationType,
  settings: NotationSettings,
): string | undefined {
  return (
    givenNotation(type, settings) && (type === 'number' ? decimalMarkOf : dateOrderOf)(settings)
  );
}
