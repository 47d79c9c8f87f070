// How each sort of field reads each type of cell, and how such a cell is written as CSV for that field.
import { hintOf, onField } from '../../errors/hint.js';
import { wrongFormat, wrongType, type Problem } from '../../errors/problem.js';
import { instantOf, SKIPPED, zoneOfFormat, type Zone } from '../../formats/dates/time-zones.js';
import type { Step, Walk } from '../../interpreter/walk.js';
import { shapesIn } from '../../model/inspect.js';
import type { ShapeInfo } from '../../model/shape-info.js';
import { INTEGER } from '../../notation/column-notation.js';
import { MAY_BE_GROUPED } from '../../notation/numbers.js';
import { firstAccepted, fromParsed } from '../../table/cells/json-cell.js';
import { hasHook, isConverted, layersOf, traitsOf } from '../../table/column-content.js';
import type { Column } from '../../table/columns.js';
import { DAY } from '../../values/calendar.js';
import { writeTimestamp } from '../../values/iso-writing.js';
import { isNumberText, numberOf } from '../../values/number-text.js';
import { BooleanCell, CodeCell, DateCell, NumberCell, type SheetCell } from './sheet-cells.js';

/** What decides how a field reads a cell. */
interface FieldProfile {
  /** The type of its values. For a field with a hook, it is `'other'` unless it is text. */
  readonly holds: 'number' | 'day' | 'timestamp' | 'text' | 'other';
  readonly expected: string;
  readonly hasFormats: boolean;
  /** The time zone of a timestamp's format, if that has one. */
  readonly zone: Zone | undefined;
  /** A hook or a format may take the point in a number's text for something else. */
  readonly hasOwnNotation: boolean;
}

function profileOf({ field, content, notationType }: Column): FieldProfile {
  const layers = layersOf(field);
  const inner = layers.at(-1) as ShapeInfo;
  const { expected, richType, takesNumbers, isWhole } = traitsOf(inner);
  const formats = [inner.format ?? [], inner.accept ?? []].flat();
  const ofDates = isWhole ? 'day' : 'timestamp';
  const ofKind = richType === 'date' ? ofDates : takesNumbers ? 'number' : notationType;
  const isDirect = !hasHook(inner) && !layers.slice(0, -1).some(isConverted);
  const isText = richType === 'string' || content === 'text';
  return {
    holds:
      (isDirect && (ofKind as FieldProfile['holds'] | undefined)) || (isText ? 'text' : 'other'),
    expected,
    hasFormats: formats.length > 0,
    zone: isWhole ? undefined : formats.map(zoneOfFormat).find(Boolean),
    hasOwnNotation: shapesIn(field).some(isConverted),
  };
}

const DATE_AS_NUMBER =
  'the cell is formatted as a date or a time; if it is a number, format it as one';

const NUMBER_AS_DATE = hintOf`the cell is not formatted as a date; format it as one${onField(', or give the field accept: [spreadsheetSerial]')}`;

const HAS_NO_DAY = hintOf`the cell has a time with no day${onField('; to read it, use str')}`;

const HAS_TIME = hintOf`the cell has a time of day, which its format may hide; remove that${onField(', or use datetime')}`;

/** The instant of a date in a field's zone, or `undefined` if the clocks there skip it. */
function instantFor({ wallTime }: DateCell, { zone }: FieldProfile): number | undefined {
  return zone ? instantOf(wallTime, zone) : wallTime;
}

/** The input of a field for a date or a time, or why it cannot have one. */
function dateInput(cell: SheetCell, field: FieldProfile): Date | string | Problem {
  const { holds, expected } = field;
  if (holds === 'number') return wrongType(expected, DATE_AS_NUMBER);
  if (holds !== 'day' && holds !== 'timestamp') return cell.text;
  if (!(cell instanceof DateCell)) return wrongType(expected, HAS_NO_DAY);
  // The kind would accept a `Date` at midnight in the host's zone.
  if (holds === 'day' && cell.wallTime % DAY !== 0) return wrongType(expected, HAS_TIME);
  const time = instantFor(cell, field);
  return time === undefined ? wrongFormat(expected, SKIPPED) : new Date(time);
}

function jsonOf(cell: SheetCell): unknown {
  if (cell instanceof BooleanCell) return cell.value;
  return numberOf(cell instanceof CodeCell ? cell.integer : cell.text);
}

/** Runs a step on a number, a code or a boolean: as a JSON value, as text, or as either in turn. */
function fromPrimitive(step: Step, cell: SheetCell, field: FieldProfile, walk: Walk): unknown {
  const { holds, hasFormats, hasOwnNotation, expected } = field;
  const value = jsonOf(cell);
  const isCode = cell instanceof CodeCell;
  const isDateField = holds === 'day' || holds === 'timestamp';
  if (isDateField && !hasFormats && typeof value !== 'boolean') {
    return walk.fail(wrongType(expected, NUMBER_AS_DATE), value);
  }
  const asText = (): unknown => step(cell.text, walk);
  const asJson = (): unknown =>
    fromParsed(step, { value, hasNumberText: isNumberText(value) }, walk);
  if (holds === 'text' || (isCode && holds !== 'number')) {
    return firstAccepted([asText, asJson], walk);
  }
  // As text, leading zeros are something that `lossless` can reject.
  if (isCode && walk.settings.lossless && /^0\d+$/.test(cell.text)) return asText();
  return hasOwnNotation && !INTEGER.test(cell.text)
    ? asJson()
    : firstAccepted([asJson, asText], walk);
}

/** Wraps a field's step so that it reads a `SheetCell`. */
export function sheetCellStep(step: Step, column: Column): Step {
  const field = profileOf(column);
  return (input, walk) => {
    const cell = input as SheetCell;
    if (cell instanceof NumberCell || cell instanceof CodeCell || cell instanceof BooleanCell) {
      return fromPrimitive(step, cell, field, walk);
    }
    const value = dateInput(cell, field);
    return typeof value === 'string' || value instanceof Date
      ? step(value, walk)
      : walk.fail(value, cell.text);
  };
}

/**
 * Makes the function that returns the text which the CSV reader, given the column's decimal mark, cannot
 * take for another value than the cell's. Returns `undefined` if that is always the cell's own text.
 */
export function csvTextMaker(
  column: Column,
  decimalMark: string | undefined,
): ((cell: SheetCell) => string) | undefined {
  const field = profileOf(column);
  if (field.holds === 'timestamp') {
    return (cell) => {
      const isPlain = cell.type === 'timestamp' && !field.zone;
      const time = cell instanceof DateCell && !isPlain ? instantFor(cell, field) : undefined;
      return time === undefined ? cell.text : writeTimestamp(time);
    };
  }
  if (field.holds !== 'number' && !(field.holds === 'other' && field.hasOwnNotation)) {
    return undefined;
  }
  return (cell) => {
    if (cell instanceof CodeCell) return INTEGER.test(cell.text) ? cell.text : cell.integer;
    if (!(cell instanceof NumberCell)) return cell.text;
    const text = MAY_BE_GROUPED.test(cell.text) ? `${cell.text}0` : cell.text;
    return decimalMark === ',' ? text.replace('.', ',') : text;
  };
}
