// The `readOptions` that a definition's module exports, and how flags override them.
import { readOptions as validateOptions } from '../model/options.js';
import { dateOrderOf } from '../notation/locale-dates.js';
import { requirementsOf } from '../stream/option-specs.js';
import { isPlainObject } from '../values/brands.js';
import type { FormatOptions } from './file-format.js';
import { FILE_OPTIONS } from './format-list.js';

/** Checks what a module exports as `readOptions`. Throws a `TypeError` that names it as `where`. */
export function moduleOptionsOf(where: string, exported: unknown): FormatOptions {
  return validateOptions(where, exported, requirementsOf(FILE_OPTIONS));
}

/** Some options without those that have these names. */
export function withoutOptions(options: FormatOptions, names: readonly string[]): FormatOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}

/**
 * The options of `base`, overridden by the `given` ones and by what those imply. An option by column
 * overrides only the columns that it names, of those that `columnNames` returns.
 */
export function overridden(
  base: FormatOptions,
  given: FormatOptions,
  columnNames: () => string[],
): FormatOptions {
  const { locale, header, headerRow } = given;
  const implied = [
    locale !== undefined && 'decimal',
    dateOrderOf({ locale }) !== undefined && 'dateOrder',
    header === false && 'headerRow',
    headerRow !== undefined && 'header',
  ].filter((name) => name !== false);
  const kept = withoutOptions(base, implied);
  const merged = Object.entries(given).map(([name, value]: [string, unknown]) => {
    const earlier: unknown = Reflect.get(kept, name);
    if (!isPlainObject(value) || earlier === undefined) return [name, value] as const;
    const byColumn = isPlainObject(earlier)
      ? earlier
      : Object.fromEntries(columnNames().map((column) => [column, earlier]));
    return [name, { ...byColumn, ...value }] as const;
  });
  return { ...kept, ...Object.fromEntries(merged) };
}
