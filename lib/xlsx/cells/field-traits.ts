// What decides how a field reads the cells of a sheet.
import { instantOf, zoneOfFormat, type Zone } from '../../formats/dates/time-zones.js';
import { formatParams } from '../../interpreter/issue-params.js';
import { shapesIn } from '../../model/inspect.js';
import type { ShapeInfo } from '../../model/shape-info.js';
import { hasHook, isConverted, layersOf, traitsOf } from '../../table/column-content.js';
import type { Column } from '../../table/columns.js';
import type { DateCell } from './cell-types.js';

/** What matters about a field for a cell that is not text. */
export interface FieldTraits {
  /** The shape inside its wrappers. */
  readonly inner: ShapeInfo;
  /** The type of its values. For a field with a hook, it is `'other'` unless it is text. */
  readonly holds: 'number' | 'day' | 'timestamp' | 'text' | 'other';
  readonly expected: string;
  readonly hasFormats: boolean;
  /** One of its formats is `spreadsheetSerial`, which counts from 1900. */
  readonly readsSerials: boolean;
  readonly readsOnlyIntegers: boolean;
  /** The time zone of a timestamp's format, if that has one. */
  readonly zone: Zone | undefined;
  /** A hook or a format may take the point in a number's text for something else. */
  readonly hasOwnNotation: boolean;
}

function valueTypeOf({ field, content, notationType }: Column): FieldTraits['holds'] {
  const layers = layersOf(field);
  const inner = layers.pop() as ShapeInfo;
  const { richType, takesNumbers, isWhole } = traitsOf(inner);
  if (!hasHook(inner) && !layers.some(isConverted)) {
    if (richType === 'date') return isWhole ? 'day' : 'timestamp';
    if (takesNumbers ?? notationType === 'number') return 'number';
  }
  return richType === 'string' || content === 'text' ? 'text' : 'other';
}

/** The traits of a column's field. */
export function fieldTraitsOf(column: Column): FieldTraits {
  const inner = layersOf(column.field).at(-1) as ShapeInfo;
  const formats = [inner.format ?? [], inner.accept ?? []].flat();
  const holds = valueTypeOf(column);
  return {
    inner,
    holds,
    expected: traitsOf(inner).expected,
    hasFormats: formats.length > 0,
    readsSerials: formats.some((format) => formatParams(format).format === 'spreadsheetSerial'),
    readsOnlyIntegers: column.readsOnlyIntegers,
    zone: holds === 'timestamp' ? formats.map(zoneOfFormat).find(Boolean) : undefined,
    hasOwnNotation: shapesIn(column.field).some(isConverted),
  };
}

/** Whether a field holds days or timestamps. */
export function holdsDates({ holds }: FieldTraits): boolean {
  return holds === 'day' || holds === 'timestamp';
}

/** The instant of a date in a field's zone, or `undefined` if the clocks there skip it. */
export function instantFor({ wallTime }: DateCell, { zone }: FieldTraits): number | undefined {
  return zone ? instantOf(wallTime, zone) : wallTime;
}
