// An option gives a notation, but a table may not follow it. A cell that the notation cannot read is
// only an Err for its row. One that it reads wrongly would be an Ok, so the sample is checked for that.
import { hintOf, onField, option, optionAs, type Hint } from '../errors/hint.js';
import { preview, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import type { Notation, NotationType } from '../notation/column-notation.js';
import { evidenceIn, givenOptionValue } from '../notation/detect.js';
import { withFullYear } from '../notation/guess-date-pattern.js';
import { bareNumber } from '../notation/numbers.js';
import { FatalError } from '../stream/source.js';
import { ownFormatReader, type OwnFormatReader } from './cells/cell-parsing.js';
import type { Column } from './columns.js';
import type { Row } from './row.js';
import type { TableContext } from './table-context.js';

const OPTIONS = { number: 'decimal', date: 'dateOrder' } as const;

/** A cell as a message may show it. */
export function cellPreview({ isSecret }: Column, cell: string): string {
  return isSecret ? 'a cell' : preview(cell);
}

/** What the options say about a column. */
interface GivenNotation {
  readonly type: NotationType;
  /** The decimal mark or the date order. */
  readonly value: string;
  /** Set if it is only the locale that implies it. */
  readonly locale: string | undefined;
  /** The option names this column, so the other columns are no evidence about it. */
  readonly isPerColumn: boolean;
}

/** Watches a column until one of its cells confirms the given notation. */
export class NotationCheck {
  isConfirmed = false;
  hasAmbiguous = false;
  contradiction: { readonly row: Row; readonly cell: string; readonly shown: Notation } | undefined;

  /** `readOwn` is set for a field with `accept`, to whose own formats the notation does not apply. */
  constructor(
    readonly column: Column,
    readonly index: number,
    readonly given: GivenNotation,
    readonly readOwn: OwnFormatReader | undefined,
  ) {}

  /** The rows so far must wait, since a later one may decide whether they are read. */
  get needsMoreRows(): boolean {
    return (
      !this.isConfirmed && (this.hasAmbiguous || (!!this.given.locale && !!this.contradiction))
    );
  }

  see(cell: string, row: Row): void {
    const { type } = this.given;
    // An `accept` format may read amounts and short years, which have a mark and an order too.
    const plain = !this.readOwn
      ? cell
      : type === 'number'
        ? bareNumber(cell)
        : (withFullYear(cell) ?? cell);
    const shown = evidenceIn(plain, type);
    if (!shown) return;
    if (shown === 'ambiguous') this.hasAmbiguous = true;
    else if (shown.optionValue === this.given.value) this.isConfirmed = true;
    else if (this.readOwn?.(cell) === undefined) this.contradiction ??= { row, cell, shown };
  }
}

/** The check of a column, if the options give its notation. */
export function notationCheckOf(
  column: Column,
  index: number,
  type: NotationType,
  call: TableContext,
): NotationCheck | undefined {
  const own = call.notationOptions(column);
  const value = givenOptionValue(type, own);
  const isExplicit = own[OPTIONS[type]] !== undefined;
  const hasAccept = column.content !== type;
  if (!value || (hasAccept && !isExplicit)) return undefined;
  const isPerColumn = isExplicit && call.notationOptions()[OPTIONS[type]] === undefined;
  const readOwn = hasAccept ? ownFormatReader(column, call.settings) : undefined;
  return new NotationCheck(
    column,
    index,
    { type, value, locale: isExplicit ? undefined : own.locale, isPerColumn },
    readOwn,
  );
}

/** Whether a contradiction must end the reading: it must if some other cell may have been misread. */
function isFatal(check: NotationCheck, all: readonly NotationCheck[]): boolean {
  const { type, locale, isPerColumn } = check.given;
  if (check.hasAmbiguous) return true;
  const peers = isPerColumn
    ? [check]
    : all.filter(({ given }) => given.type === type && !given.isPerColumn);
  // If a column with the same option supports it, this one just has a bad cell.
  if (peers.some(({ isConfirmed }) => isConfirmed)) return false;
  // A locale may have been given for its other notation.
  return !!locale || peers.some(({ hasAmbiguous }) => hasAmbiguous);
}

/** Throws a `FatalError` if the cells so far contradict the options, and may be misread. */
export function refuseContradictions(checks: readonly NotationCheck[]): void {
  for (const check of checks) {
    const { column, contradiction, given } = check;
    if (check.isConfirmed || !contradiction || !isFatal(check, checks)) continue;
    const { row, cell, shown } = contradiction;
    const name = OPTIONS[given.type];
    const expected =
      given.type === 'number'
        ? `a decimal ${given.value === ',' ? 'comma' : 'point'}`
        : `the ${given.value === 'dmy' ? 'day' : 'month'} first`;
    const subject = given.locale ? `the locale ${given.locale}` : `${name} '${given.value}'`;
    const text = `the column ${quoteKey(column.name)} contradicts ${subject}: ${cellPreview(column, cell)} has ${shown.name}, and no cell clearly has ${expected}`;
    const byColumn: Hint = given.locale
      ? ''
      : hintOf`; if columns differ, give ${optionAs(name, name)} for each`;
    const andField = check.readOwn ? onField(" and change the field's accept to match") : '';
    const hint = hintOf`use ${option(name, shown.optionValue as string)}${andField}, or correct the cell${byColumn}`;
    throw new FatalError(new Problem('format', { text, hint }), row.text, row.line);
  }
}
