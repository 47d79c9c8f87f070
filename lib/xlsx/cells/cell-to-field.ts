// How each sort of field reads each type of cell.
import { hintOf, onField } from '../../errors/hint.js';
import { Problem, wrongFormat, wrongType } from '../../errors/problem.js';
import { SKIPPED } from '../../formats/dates/time-zones.js';
import type { Step, Walk } from '../../interpreter/walk.js';
import { lostPrefix } from '../../kinds/scalars/number-input.js';
import type { Settings } from '../../model/settings.js';
import { INTEGER } from '../../notation/column-notation.js';
import { lostDigits } from '../../table/cells/cell-hints.js';
import { firstAccepted, fromParsed } from '../../table/cells/json-cell.js';
import type { Column } from '../../table/columns.js';
import { UNREADABLE_CELL } from '../../table/row.js';
import { DAY } from '../../values/calendar.js';
import { isNumberText } from '../../values/number-text.js';
import {
  BooleanCell,
  DateCell,
  NumberCell,
  PaddedCell,
  RoundedCell,
  type SheetCell,
} from './cell-types.js';
import { fieldTraitsOf, holdsDates, instantFor, type FieldTraits } from './field-traits.js';
import type { DateSystem } from './serial-dates.js';

const DATE_AS_NUMBER =
  'the cell is formatted as a date or a time; if it is a number, format it as one';

const NUMBER_AS_DATE = 'the cell is not formatted as a date; format it as one';

const OR_AS_SERIAL = hintOf`${NUMBER_AS_DATE}${onField(', or give the field accept: [spreadsheetSerial]')}`;

const SERIAL_FROM_1904 = `${NUMBER_AS_DATE}, since this workbook counts days from 1904`;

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

/** Why a field must not read a number cell, although its kind might. */
function problemOfNumber(
  cell: NumberCell | PaddedCell,
  field: FieldTraits,
  system: DateSystem,
  { lossless }: Settings,
): Problem | undefined {
  const { holds, hasFormats, readsSerials, readsOnlyIntegers, expected } = field;
  if (holdsDates(field) && system === '1904' && (readsSerials || !hasFormats)) {
    // In a table of rejects, nothing else would show what this number counts from.
    return wrongType(expected, SERIAL_FROM_1904).with({ rule: UNREADABLE_CELL });
  }
  if (holdsDates(field) && !hasFormats) return wrongType(expected, OR_AS_SERIAL);
  if (!lossless || holds !== 'number') return undefined;
  if (cell instanceof PaddedCell) return lostPrefix(cell.text.replace(/\D/g, ''));
  return cell instanceof RoundedCell && readsOnlyIntegers ? lostDigits(cell.storedText) : undefined;
}

/** Runs a step on a number or a boolean: as a JSON value, as text, or as either in turn. */
function fromPrimitive(
  step: Step,
  cell: NumberCell | PaddedCell | BooleanCell,
  field: FieldTraits,
  walk: Walk,
): unknown {
  const { holds, hasOwnNotation } = field;
  const { value } = cell;
  const asText = (): unknown => step(cell.text, walk);
  const asJson = (): unknown =>
    fromParsed(step, { value, hasNumberText: isNumberText(value) }, walk);
  if (holds === 'text' || (cell instanceof PaddedCell && holds !== 'number')) {
    return firstAccepted([asText, asJson], walk);
  }
  return hasOwnNotation && !INTEGER.test(cell.text)
    ? asJson()
    : firstAccepted([asJson, asText], walk);
}

/** Wraps a field's step so that it reads a `SheetCell` of a workbook that has this date system. */
export function sheetCellStep(step: Step, column: Column, system: DateSystem): Step {
  const field = fieldTraitsOf(column);
  return (input, walk) => {
    const cell = input as SheetCell;
    if (cell instanceof NumberCell || cell instanceof PaddedCell) {
      const problem = problemOfNumber(cell, field, system, walk.settings);
      if (!problem) return fromPrimitive(step, cell, field, walk);
      return walk.fail(problem, cell instanceof NumberCell ? cell.value : cell.text);
    }
    if (cell instanceof BooleanCell) return fromPrimitive(step, cell, field, walk);
    const value = dateInput(cell, field);
    return value instanceof Problem ? walk.fail(value, cell.text) : step(value, walk);
  };
}
