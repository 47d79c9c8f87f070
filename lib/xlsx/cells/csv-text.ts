// The text of a cell in the `raw` of an Err. A table of rejects is read again as CSV, where a cell's
// own text could mean something else to its field, as `1.234` does under a decimal comma.
import { UTCDate } from '@date-fns/utc/date';
import { fromThrowable } from 'neverthrow';
import { Runner } from '../../engine/runner.js';
import { bareNode, nodeOf } from '../../interpreter/node.js';
import { DEFAULTS } from '../../model/settings.js';
import { INTEGER } from '../../notation/column-notation.js';
import { MAY_BE_GROUPED } from '../../notation/numbers.js';
import type { Column } from '../../table/columns.js';
import { DAY } from '../../values/calendar.js';
import { writeTimestamp } from '../../values/iso-writing.js';
import { DateCell, NumberCell, PaddedCell, RoundedCell, type SheetCell } from './cell-types.js';
import { fieldTraitsOf, holdsDates, instantFor, type FieldTraits } from './field-traits.js';

type CsvText = (cell: SheetCell) => string;

/** What a format has written as the text of a cell, if it has written that. */
function asCellText(wire: unknown): string | undefined {
  return typeof wire === 'string' || typeof wire === 'number' ? String(wire) : undefined;
}

function forDates(field: FieldTraits): CsvText {
  const { format, kind } = field.inner;
  // The field's constraints do not apply, since they may be why the row is rejected.
  const write = fromThrowable((time: number) =>
    format?.write(new UTCDate(time), kind).unwrapOr(undefined),
  );
  return (cell) => {
    const time = cell instanceof DateCell ? instantFor(cell, field) : undefined;
    if (time === undefined || (field.holds === 'day' && time % DAY !== 0)) return cell.text;
    const isClear = field.holds === 'day' || (cell.type === 'timestamp' && !field.zone);
    const formatted = format && asCellText(write(time).unwrapOr(undefined));
    return formatted ?? (isClear ? cell.text : writeTimestamp(time));
  };
}

function forNumbers(
  { holds, inner, readsOnlyIntegers }: FieldTraits,
  decimalMark: string | undefined,
): CsvText {
  const node = bareNode(nodeOf(inner).kind);
  const [reader, writer] =
    holds === 'number' && inner.format?.wire === 'string'
      ? [new Runner(node, 'conform', DEFAULTS), new Runner(node, 'simplify', DEFAULTS)]
      : [];
  return (cell) => {
    if (cell instanceof PaddedCell) return INTEGER.test(cell.text) ? cell.text : cell.integer;
    if (!(cell instanceof NumberCell)) return cell.text;
    // In that notation, the CSV reader knows it as rounded too.
    if (cell instanceof RoundedCell && readsOnlyIntegers) return cell.storedText;
    const formatted = writer && reader?.run(cell.value).andThen((value) => writer.run(value));
    // With four decimal places, a mark cannot be taken for a thousands separator.
    const text = MAY_BE_GROUPED.test(cell.text) ? `${cell.text}0` : cell.text;
    return asCellText(formatted?.unwrapOr(undefined)) ?? text.replace('.', decimalMark ?? '.');
  };
}

/** Makes the function that writes a column's cells, or returns `undefined` if their own text will do. */
export function csvTextMaker(column: Column, decimalMark: string | undefined): CsvText | undefined {
  const field = fieldTraitsOf(column);
  if (holdsDates(field)) return forDates(field);
  const readsNumbers =
    field.holds === 'number' || (field.holds === 'other' && field.hasOwnNotation);
  return readsNumbers ? forNumbers(field, decimalMark) : undefined;
}
