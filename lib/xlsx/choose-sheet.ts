// Chooses the sheet to read: as asked, by a definition, or for inference.
import { hintOf, option, type Hint } from '../errors/hint.js';
import { listSome, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';
import { findHeader } from '../table/find-header.js';
import { missingAmong } from '../table/header.js';
import type { TableContext } from '../table/table-context.js';
import { NameOrNumber, type XlsxSettings } from './options.js';
import type { Sheet } from './parts/workbook.js';
import { readHead, type ChosenSheet, type SheetHead } from './sheet-head.js';

const SHEETS_TO_SHOW = 30;

/** The sheets that can have a table. */
export function worksheetsAmong(sheets: readonly Sheet[]): Sheet[] {
  return sheets.filter(({ isWorksheet }) => isWorksheet);
}

/** The names of some sheets, for a message. */
export function listSheets(sheets: readonly Sheet[]): string {
  const label = ({ name, isHidden }: Sheet): string =>
    quoteKey(name) + (isHidden ? ' (hidden)' : '');
  return listSome(sheets, label, SHEETS_TO_SHOW);
}

/** The error that asks the user to choose among some sheets. `otherFix` precedes that. */
function choiceError(text: string, sheets: readonly Sheet[], otherFix: Hint = ''): FatalError {
  const choices = worksheetsAmong(sheets);
  const hint =
    choices.length > 0
      ? hintOf`${otherFix}use ${option('sheet')} to choose among ${listSheets(choices)}`
      : undefined;
  const params = { sheets: choices.map(({ name }) => name) };
  return new FatalError(new Problem('missing', { text, hint, params }));
}

const NO_DATA = 'no visible sheet has data';

/** Yields the head of each visible sheet that has data. */
async function* visibleHeads(
  sheets: readonly Sheet[],
  settings: XlsxSettings,
): AsyncGenerator<SheetHead> {
  for (const sheet of sheets.filter(({ isHidden }) => !isHidden)) {
    const head = await readHead(sheet, settings);
    if (head.rows.length > 0) yield head;
  }
}

/** The head of the first visible sheet that has data. Throws a `FatalError` if there is none. */
export async function firstHead(
  sheets: readonly Sheet[],
  settings: XlsxSettings,
): Promise<SheetHead> {
  let first: SheetHead | undefined;
  for await (const head of visibleHeads(sheets, settings)) {
    // A lone row, such as the title on a cover sheet, has no record.
    if (head.rows.length > 1 || settings.header === false) return head;
    first ??= head;
  }
  if (first) return first;
  throw choiceError(NO_DATA, sheets);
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
  if (sheet?.isWorksheet) return sheet;
  const text = sheet
    ? `the sheet ${quoteKey(sheet.name)} has no cells`
    : `the workbook has no sheet ${typeof asked === 'string' ? quoteKey(asked) : key}`;
  throw choiceError(text, sheets);
}

/** How well the first rows of a sheet fit a definition. */
interface Fit extends ChosenSheet {
  /** The number of columns that its header names. */
  readonly score: number;
  /** The names of the required columns that it lacks. */
  readonly missing: readonly string[];
}

function fitOf({ rows, ...chosen }: SheetHead, call: TableContext): Fit {
  const whole = { ...chosen, score: call.table.columns.length, missing: [] };
  if (call.settings.header === false) return whole;
  try {
    const { score = 0, columns = [] } = findHeader([{ rows }], call) ?? {};
    const missing = missingAmong(call.table.parts, new Set(columns.flat()));
    return { ...chosen, score, missing: missing.map(({ name }) => name) };
  } catch (thrown) {
    // It has a complete header, and reading it will explain what is wrong above that.
    if (thrown instanceof FatalError) return whole;
    throw thrown;
  }
}

/** The one visible sheet that has a definition's columns. Throws a `FatalError` if there is not one. */
export async function fittingSheet(
  sheets: readonly Sheet[],
  call: TableContext,
): Promise<ChosenSheet> {
  const worksheets = worksheetsAmong(sheets);
  // Reading the only sheet explains best what is wrong with it.
  const [first, second] = worksheets;
  if (first && !first.isHidden && !second) return readHead(first, call.settings);
  const fits: Fit[] = [];
  for await (const head of visibleHeads(sheets, call.settings)) fits.push(fitOf(head, call));
  const fitting = fits.filter(({ score, missing }) => score > 0 && missing.length === 0);
  const [only, other] = fitting;
  if (only && !other) return only;
  if (only) {
    throw choiceError(
      'several sheets fit the definition',
      fitting.map(({ sheet }) => sheet),
    );
  }

  const [closest] = fits.toSorted((one, another) => another.score - one.score);
  if (!closest) throw choiceError(NO_DATA, sheets);
  if (fits.length === 1 && !worksheets.some(({ isHidden }) => isHidden)) return closest;
  const lack =
    closest.score > 0
      ? `${quoteKey(closest.sheet.name)} lacks ${listSome(closest.missing, quoteKey)}, so rename or add columns, or `
      : '';
  throw choiceError('no visible sheet has the columns of the definition', worksheets, lack);
}
