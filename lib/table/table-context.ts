// A call's options as they apply to each column of its definition.
import { hintOf, optionAs } from '../errors/hint.js';
import { listSome, quoteKey } from '../errors/preview.js';
import type { Problem } from '../errors/problem.js';
import type { NotationSettings } from '../notation/column-notation.js';
import { OptionError } from '../stream/option-specs.js';
import { isPlainObject } from '../values/brands.js';
import type { Column } from './columns.js';
import { columnNamed, layoutOf, type TableLayout } from './layout.js';
import type { TableSettings } from './options.js';
import type { CellType, Row } from './row.js';

/** Returns the `nulls` values for a column, or for the name of an unknown column that is kept. */
export type Nulls = (column: Column | string) => readonly string[];

/** Columns that are about the rows of a table, and are no part of its records. */
export interface Annotations {
  readonly indexes: readonly number[];
  /** Why they say that a row must be rejected, if they do. */
  readonly problemOf: (row: Row) => Problem | undefined;
}

/** What one call of a reader or a writer works with. */
export interface TableContext {
  readonly table: TableLayout;
  readonly settings: TableSettings;
  readonly nulls: Nulls;
  /** The options that choose the notation of a column. With no column, those that apply to all. */
  readonly notationOptions: (column?: Column) => NotationSettings;
  readonly annotations?: Annotations | undefined;
  /** Before each row is conformed, a source that has types for its cells passes those of the columns. */
  readonly onCellTypes?: (types: readonly (CellType | undefined)[]) => void;
}

type PerColumnOption = 'nulls' | 'dateOrder' | 'decimal';

/** Makes the function that returns an option's value for a column's name, or else for all columns. */
function columnLookup(
  where: string,
  table: TableLayout,
  settings: TableSettings,
  option: PerColumnOption,
): (name?: string) => unknown {
  const given: unknown = settings[option];
  if (!isPlainObject(given)) return () => given;
  const byName = new Map<string | undefined, unknown>();
  for (const [name, value] of Object.entries(given)) {
    const column = columnNamed(table, name);
    // A column that is kept has nulls, but as text it has no notation.
    if (!column && !(option === 'nulls' && table.unknownKeys === 'keep')) {
      const known = listSome(table.columns, (each) => quoteKey(each.name));
      throw new OptionError(
        where,
        hintOf`${optionAs(option, option)} has the column ${quoteKey(name)}, which is not among ${known}`,
      );
    }
    byName.set(column?.name ?? name, value);
  }
  return (name) => byName.get(name);
}

/** Maps a definition to columns. Throws an `OptionError`, naming the call `where`, if that is not possible. */
export function tableContextOf(where: string, def: unknown, settings: TableSettings): TableContext {
  const table = layoutOf(where, def, settings);
  const nulls = columnLookup(where, table, settings, 'nulls');
  const dateOrder = columnLookup(where, table, settings, 'dateOrder');
  const decimal = columnLookup(where, table, settings, 'decimal');
  return {
    table,
    settings,
    nulls: (column) => (nulls(typeof column === 'string' ? column : column.name) ?? []) as string[],
    notationOptions: (column) =>
      ({
        locale: settings.locale,
        dateOrder: dateOrder(column?.name),
        decimal: decimal(column?.name),
      }) as NotationSettings,
  };
}

/** Whether the option `decimal` names some column as having a comma. */
export function namesCommaColumn({ decimal }: TableSettings): boolean {
  return isPlainObject(decimal) && Object.values(decimal).includes(',');
}
