// A table's sheet, and the date order and decimal mark of its columns, as options for reading the next file.
import type { NotationSettings } from '../../notation/column-notation.js';
import { dateOrderOf } from '../../notation/locale-dates.js';
import { decimalMarkOf } from '../../notation/numbers.js';
import type { TableOptions } from '../../table/options.js';
import { isPlainObject } from '../../values/brands.js';
import { NameOrNumber, type ReadXlsxOptions, type XlsxSettings } from '../../xlsx/options.js';
import type { FieldSketch } from '../sketch.js';

/** A column, and the options that it was read with. */
export interface InferredColumn extends FieldSketch {
  readonly settings: NotationSettings;
}

const GIVEN_VALUE = { dateOrder: dateOrderOf, decimal: decimalMarkOf };

function valueOf(
  option: keyof typeof GIVEN_VALUE,
  columns: readonly InferredColumn[],
  given: unknown,
): unknown {
  const shown = columns.flatMap(({ key, sketch: { notation }, settings }) =>
    notation?.option === option && !GIVEN_VALUE[option](settings)
      ? [[key, notation.value] as const]
      : [],
  );
  const known = shown.filter(([, value]) => value !== undefined);
  if (known.length === 0) return given;
  // A column that has shown no order must not be given that of the others.
  const areAlike = new Set(shown.map(([, value]) => value)).size === 1;
  if (isPlainObject(given)) return { ...given, ...Object.fromEntries(known) };
  return areAlike ? known[0]?.[1] : Object.fromEntries(known);
}

/** The options `dateOrder` and `decimal`, as they were given and as the columns have shown them. */
export function detectedOptions(
  columns: readonly InferredColumn[],
  given: TableOptions,
): TableOptions {
  const entries = (['dateOrder', 'decimal'] as const).map(
    (option) => [option, valueOf(option, columns, given[option])] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The option `sheet` for workbooks in which the sheets with these names were read. */
export function detectedSheet(
  names: ReadonlySet<string>,
  { sheet }: XlsxSettings,
): Pick<ReadXlsxOptions, 'sheet'> {
  const [name, other] = names;
  if (other === undefined) return name === undefined ? {} : { sheet: name };
  return sheet instanceof NameOrNumber ? { sheet: Number(sheet.digits) } : {};
}
