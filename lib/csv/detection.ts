// Determines the format of each date or number column, from the options or else from sample rows.
import { preview, quoteKey } from '../errors/preview.js';
import { FatalError } from '../stream/source.js';
import { writtenReader } from './accepted.js';
import { dateOrderOf, datesLike, datesOf } from './date-columns.js';
import { formatsShownBy, type Detected } from './evidence.js';
import type { CsvFile } from './file.js';
import {
  decimalMarkOf,
  markShownBy,
  MAY_BE_GROUPED,
  numbersLike,
  numbersOf,
  showsDecimalComma,
  showThousandsDots,
} from './number-spellings.js';
import type { CsvSettings } from './options.js';
import type { Row } from './row.js';
import { INTEGER, type ColumnSpelling, type Spelling } from './spelling.js';
import type { Column } from './table.js';

/** How a file writes its dates and numbers. */
export interface Spellings {
  readonly byColumn: ReadonlyMap<Column, ColumnSpelling>;
  /** The columns with `accept` in which some cell needed its detected format. */
  readonly shown: ReadonlySet<Column>;
  /** The number columns in which no cell rules out either decimal mark. */
  readonly assumed: ReadonlySet<Column>;
  /** The dot in `1.234` may be a thousands separator. */
  readonly commaIsLikely: boolean;
  /** The decimal mark that a column's amounts, such as `9,10 €`, have, if that is known. */
  readonly amountMarks: ReadonlyMap<Column, string | undefined>;
}

/**
 * The format set by the options, and the decimal mark or date order if only the locale determines
 * it.
 */
export function givenSpelling(
  sort: Detected,
  settings: CsvSettings,
): { spelling: ColumnSpelling; localeAnswer: string | undefined } | undefined {
  const { locale, decimal, dateOrder } = settings;
  const spelling = sort === 'number' ? numbersOf(settings) : datesOf(settings);
  const isByLocale = locale !== undefined && !(sort === 'number' ? decimal : dateOrder);
  const answerOf = sort === 'number' ? decimalMarkOf : dateOrderOf;
  return spelling && { spelling, localeAnswer: isByLocale ? answerOf(settings) : undefined };
}

/** The cells of a column that may indicate its format, with the row of each. */
interface Telling {
  readonly column: Column;
  readonly sort: Detected;
  readonly cells: readonly string[];
  readonly rows: readonly Row[];
}

function tellingIn(column: Column, sort: Detected, file: CsvFile, all: readonly Row[]): Telling {
  const index = file.header.places.get(column) as number;
  const words = file.nulls(column);
  const asWritten = column.content === sort ? undefined : writtenReader(column, file.settings);
  const cells: string[] = [];
  const rows = all.filter((row) => {
    const cell = row.cells[index]?.text.trim() ?? '';
    if (cell === '' || INTEGER.test(cell) || words.includes(cell)) return false;
    if (asWritten?.(cell) !== undefined && !MAY_BE_GROUPED.test(cell)) return false;
    return cells.push(cell);
  });
  return { column, sort, cells, rows };
}

/** Whether a cell of an unknown column is a number with a decimal comma. */
export function hasUnknownComma({ header }: CsvFile, rows: readonly Row[]): boolean {
  if (header.places.size === header.paddedWidth) return false;
  const known = new Set(header.places.values());
  return rows.some(({ cells }) =>
    cells.some(({ text }, index) => !known.has(index) && showsDecimalComma(text)),
  );
}

function speaksForComma({ column, sort, cells }: Telling): boolean {
  return (
    sort === 'number' &&
    (cells.some(showsDecimalComma) || (showThousandsDots(cells) && column.wantsEveryDigit))
  );
}

/** A column whose format the options leave open, with the formats that its own cells indicate. */
interface Open {
  readonly telling: Telling;
  readonly spelling: ColumnSpelling;
  readonly evidence: readonly Spelling[];
}

/** The names of the formats detected in the number or date columns, if they all agree. */
function agreedAmong(open: readonly Open[], sort: Detected, dissent?: string): string[] {
  const shown = open.flatMap(({ telling, evidence }) => (telling.sort === sort ? evidence : []));
  const answers = new Set(shown.map(({ answer }) => answer));
  if (dissent) answers.add(dissent);
  return answers.size === 1 ? shown.map(({ name }) => name) : [];
}

/** Makes each uncertain column follow the others. Throws a `FatalError` if one stays ambiguous. */
function resolve(open: readonly Open[], unknownShowComma: boolean): void {
  const agreed = {
    number: agreedAmong(open, 'number', unknownShowComma ? ',' : undefined),
    date: agreedAmong(open, 'date'),
  };
  for (const { telling, spelling } of open) {
    spelling.follow(agreed[telling.sort]);
    refuseAmbiguity(telling, spelling);
  }
}

function needsDetected({ column, sort, cells }: Telling, byColumn: Spellings['byColumn']): boolean {
  const spelling = byColumn.get(column) as ColumnSpelling;
  return (
    column.content !== sort &&
    cells.some((cell) => !MAY_BE_GROUPED.test(cell) && spelling.meaningOf(cell) !== undefined)
  );
}

function refuseAmbiguity({ column, cells, rows }: Telling, spelling: ColumnSpelling): void {
  cells.forEach((cell, index) => {
    const doubt = spelling.doubtAbout(cell);
    if (!doubt) return;
    const { text, line } = rows[index] as Row;
    const words = `the column ${quoteKey(column.name)} is ambiguous: ${column.isSecret ? 'a cell' : preview(cell)}`;
    throw new FatalError(doubt.with({ text: `${words} ${doubt.details.text ?? ''}` }), text, line);
  });
}

/** The formats of a file's columns. Throws a `FatalError` if one is ambiguous in these rows. */
export function detectSpellings(file: CsvFile, rows: readonly Row[]): Spellings {
  const { header, settings, syntax } = file;
  const all: Telling[] = [];
  for (const column of header.places.keys()) {
    if (column.detects) all.push(tellingIn(column, column.detects, file, rows));
  }
  const mark = decimalMarkOf(settings);
  const unknownShowComma = !mark && hasUnknownComma(file, rows);
  const commaIsLikely = mark
    ? mark === ','
    : syntax.delimiter === ';' || unknownShowComma || all.some(speaksForComma);

  const byColumn = new Map<Column, ColumnSpelling>();
  const amountMarks = new Map<Column, string | undefined>();
  const assumed = new Set<Column>();
  const open: Open[] = [];
  for (const telling of all) {
    const { column, sort, cells } = telling;
    const given = givenSpelling(sort, settings)?.spelling;
    const spelling =
      given ?? (sort === 'number' ? numbersLike(cells, commaIsLikely) : datesLike(cells, settings));
    byColumn.set(column, spelling);
    amountMarks.set(column, mark ?? (sort === 'number' ? markShownBy(cells) : undefined));
    if (given) continue;
    const evidence = formatsShownBy(cells, sort, spelling.isCertain);
    open.push({ telling, spelling, evidence });
    if (sort === 'number' && evidence.length === 0) assumed.add(column);
  }
  if (open.some(({ spelling }) => !spelling.isCertain)) resolve(open, unknownShowComma);

  const shown = new Set<Column>();
  for (const telling of all) if (needsDetected(telling, byColumn)) shown.add(telling.column);
  return { byColumn, shown, assumed, commaIsLikely, amountMarks };
}
