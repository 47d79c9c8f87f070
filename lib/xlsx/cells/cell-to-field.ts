// How each sort of field reads each type of cell.
import { hintOf, onField } from '../../errors/hint.js';
import { wrongFormat, wrongType, type Problem } from '../../errors/problem.js';
import { SKIPPED } from '../../formats/dates/time-zones.js';
import type { Step, Walk } from '../../interpreter/walk.js';
import { lostPrefix } from '../../kinds/scalars/number-input.js';
import { INTEGER } from '../../notation/column-notation.js';
import { firstAccepted, fromParsed } from '../../table/cells/json-cell.js';
import type { Column } from '../../table/columns.js';
import { DAY } from '../../values/calendar.js';
import { isNumberText, numberOf } from '../../values/number-text.js';
import { BooleanCell, DateCell, NumberCell, PaddedCell, type SheetCell } from './cell-types.js';
import { fieldTraitsOf, holdsDates, instantFor, type FieldTraits } from './field-traits.js';

const DATE_AS_NUMBER =
  'the cell is formatted as a date or a time; if it is a number, format it as one';

const NUMBER_AS_DATE = hintOf`the cell is not formatted as a date; format it as one${onField(', or give the field accept: [spreadsheetSerial]')}`;

const HAS_NO_DAY = hintOf`the cell has a time with no day${onField('; to read it, use str')}`;

const HAS_TIME = hintOf`the cell has a time of day, which its format may hide; remove that${onField(', or use datetime')}`;

/** The input of a field for a date or a time, or why it cannot have one. */
function dateInput(cell: SheetCell, field: FieldTraits): Date | string | Problem {
  const { holds, expected } = field;
  if (holds === 'number') return wrongType(expected, DATE_AS_NUMBER);
  if (!holdsDates(field)) return cell.text;
  if (!(cell instanceof DateCell)) return wrongType(expected, HAS_NO_DAY);
  // The kind would accept a `Date` at midnight in the host's zone.
  if (holds === 'day' && cell.wallTime % DAY !== 0) return wrongType(expected, HAS_TIME);
  const time = instantFor(cell, field);
  return time === undefined ? wrongFormat(expected, SKIPPED) : new Date(time);
}

function jsonOf(cell: SheetCell): unknown {
  if (cell instanceof BooleanCell) return cell.value;
  return numberOf(cell instanceof PaddedCell ? cell.integer : cell.text);
}

/** Runs a step on a number or a boolean: as a JSON value, as text, or as either in turn. */
function fromPrimitive(step: Step, cell: SheetCell, field: FieldTraits, walk: Walk): unknown {
  const { holds, hasFormats, hasOwnNotation, expected } = field;
  const value = jsonOf(cell);
  const isPadded = cell instanceof PaddedCell;
  if (holdsDates(field) && !hasFormats && typeof value !== 'boolean') {
    return walk.fail(wrongType(expected, NUMBER_AS_DATE), value);
  }
  const asText = (): unknown => step(cell.text, walk);
  const asJson = (): unknown =>
    fromParsed(step, { value, hasNumberText: isNumberText(value) }, walk);
  if (holds === 'text' || (isPadded && holds !== 'number')) {
    return firstAccepted([asText, asJson], walk);
  }
  const loss = isPadded && walk.settings.lossless && lostPrefix(cell.text.replace(/\D/g, ''));
  if (loss) return walk.fail(loss, cell.text);
  return hasOwnNotation && !INTEGER.test(cell.text)
    ? asJson()
    : firstAccepted([asJson, asText], walk);
}

/** Wraps a field's step so that it reads a `SheetCell`. */
export function sheetCellStep(step: Step, column: Column): Step {
  const field = fieldTraitsOf(column);
  return (input, walk) => {
    const cell = input as SheetCell;
    if (cell instanceof NumberCell || cell instanceof PaddedCell || cell instanceof BooleanCell) {
      return fromPrimitive(step, cell, field, walk);
    }
    const value = dateInput(cell, field);
    return typeof value === 'string' || value instanceof Date
      ? step(value, walk)
      : walk.fail(value, cell.text);
  };
}
