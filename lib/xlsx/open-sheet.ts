// Opens a workbook, and chooses the sheet to read.
import { hintOf, option, type Hint } from '../errors/hint.js';
import { listSome, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { FatalError, type SourceReader } from '../stream/source.js';
import { findHeader, HEADER_SEARCH } from '../table/find-header.js';
import { missingAmong } from '../table/header.js';
import { isBlankRow } from '../table/row.js';
import type { TableContext } from '../table/table-context.js';
import { zipBytesOf } from './file-bytes.js';
import { NameOrNumber, type XlsxSettings } from './options.js';
import type { Sheet } from './parts/workbook.js';
import type { SheetRow } from './sheet-rows.js';

/** A sheet whose first rows have been read. */
export interface OpenSheet {
  readonly sheet: Sheet;
  /** Its first rows that are not blank, from `headerRow` on. Each has `width` cells. */
  readonly head: readonly SheetRow[];
  readonly width: number;
}

/** The sheets of the workbook that a source gives. Throws a `FatalError` if it is not one. */
export async function sheetsOf(
  source: SourceReader<string | Uint8Array>,
  maxRecordBytes: number,
): Promise<Sheet[]> {
  const bytes = await zipBytesOf(source);
  const { openWorkbook } = await import('./parts/workbook.js');
  return openWorkbook(bytes, maxRecordBytes);
}

/** Reads as many rows as the search for a header looks at. */
export async function openSheet(sheet: Sheet, { headerRow = 1 }: XlsxSettings): Promise<OpenSheet> {
  const head: SheetRow[] = [];
  let size = 0;
  reading: for await (const batch of sheet.rows()) {
    for (const row of batch) {
      if (row.line < headerRow || isBlankRow(row)) continue;
      size += row.length;
      if (head.push(row) === HEADER_SEARCH.rows || size >= HEADER_SEARCH.size) break reading;
    }
  }
  const width = Math.max(0, ...head.map(({ cells }) => cells.length));
  return { sheet, head: head.map((row) => row.padTo(width)), width };
}

const SHEETS_TO_SHOW = 30;

/** The names of some sheets, for a message. */
export function listSheets(sheets: readonly Sheet[]): string {
  const label = ({ name, isHidden }: Sheet): string =>
    quoteKey(name) + (isHidden ? ' (hidden)' : '');
  return listSome(sheets, label, SHEETS_TO_SHOW);
}

/** The error for a workbook in which the sheet to read is not clear. `sheets` are those to choose from. */
export function unclearSheet(
  text: string,
  sheets: readonly Sheet[],
  detail: Hint = '',
): FatalError {
  const hint = hintOf`${detail}use ${option('sheet')} to choose among ${listSheets(sheets)}`;
  const params = { sheets: sheets.map(({ name }) => name) };
  return new FatalError(
    new Problem('missing', { text, hint: sheets.length > 0 ? hint : '', params }),
  );
}

/** The sheet that the option `sheet` asks for. Throws a `FatalError` if there is none. */
export function askedSheet(sheets: readonly Sheet[], asked: string | number | NameOrNumber): Sheet {
  const key = asked instanceof NameOrNumber ? asked.digits : asked;
  // No two sheets have names that differ only in letter case.
  const fold = (name: string): string => name.normalize().toLowerCase();
  const named =
    typeof key === 'string'
      ? (sheets.find(({ name }) => name === key) ??
        sheets.find(({ name }) => fold(name) === fold(key)))
      : undefined;
  const sheet = named ?? (typeof asked === 'string' ? undefined : sheets[Number(key) - 1]);
  if (sheet?.hasCells) return sheet;
  const text = sheet
    ? `the sheet ${quoteKey(sheet.name)} has no cells`
    : `the workbook has no sheet ${typeof asked === 'string' ? quoteKey(asked) : key}`;
  throw unclearSheet(
    text,
    sheets.filter(({ hasCells }) => hasCells),
  );
}

/** How well the first rows of a sheet fit a definition. */
interface Fit {
  readonly sheet: Sheet;
  /** The number of columns that its header names. */
  readonly score: number;
  /** The names of the required columns that it lacks. */
  readonly missing: readonly string[];
}

function fitOf({ sheet, head }: OpenSheet, call: TableContext): Fit {
  const whole = { sheet, score: call.table.columns.length, missing: [] };
  if (call.settings.header === false) return whole;
  try {
    const { score = 0, columns = [] } = findHeader([{ rows: head }], call) ?? {};
    const missing = missingAmong(call.table.parts, new Set(columns.flat()));
    return { sheet, score, missing: missing.map(({ name }) => name) };
  } catch (thrown) {
    // It has a complete header, and reading it will explain what is wrong above that.
    if (thrown instanceof FatalError) return whole;
    throw thrown;
  }
}

/** The one visible sheet that has a definition's columns. Throws a `FatalError` if there is not one. */
export async function fittingSheet(sheets: readonly Sheet[], call: TableContext): Promise<Sheet> {
  const withCells = sheets.filter(({ hasCells }) => hasCells);
  // Reading the only sheet explains best what is wrong with it.
  const [first, second] = withCells;
  if (first && !first.isHidden && !second) return first;
  const fits: Fit[] = [];
  for (const sheet of withCells.filter(({ isHidden }) => !isHidden)) {
    const opened = await openSheet(sheet, call.settings);
    if (opened.head.length > 0) fits.push(fitOf(opened, call));
  }
  const fitting = fits.filter(({ score, missing }) => score > 0 && missing.length === 0);
  const [only, other] = fitting;
  if (only && !other) return only.sheet;
  if (only) {
    throw unclearSheet(
      'several sheets fit the definition',
      fitting.map(({ sheet }) => sheet),
    );
  }

  const [closest] = fits.toSorted((one, another) => another.score - one.score);
  if (!closest) throw unclearSheet('no visible sheet has data', withCells);
  if (fits.length === 1 && !withCells.some(({ isHidden }) => isHidden)) return closest.sheet;
  const lack =
    closest.score > 0
      ? `${quoteKey(closest.sheet.name)} lacks ${listSome(closest.missing, quoteKey)}, so rename or add columns, or `
      : '';
  throw unclearSheet('no visible sheet has the columns of the definition', withCells, lack);
}
