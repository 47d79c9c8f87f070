// Makes a record of a row, and applies the blank rule to its empty cells.
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import type { SplitRow } from './cells.js';
import { unescapeFormula } from './formulas.js';
import { keyIn, type Header } from './header.js';
import type { Cell } from './json-cell.js';
import type { CsvSettings } from './options.js';
import { columnsOf, type Column, type Group, type Part, type Table } from './table.js';

type Getter<T = unknown> = (row: SplitRow) => T;

/** Gets the parts of a record from the rows of one file. */
class Getters {
  readonly #nulls: ReadonlySet<string> | undefined;

  constructor(
    readonly header: Header,
    readonly settings: CsvSettings,
  ) {
    this.#nulls = settings.nulls && new Set(settings.nulls);
  }

  /** Gets a struct of these parts. */
  record(parts: readonly Part[]): Getter<UnknownRecord> {
    const members = parts.map((part) => ({
      key: keyIn(this.header, part),
      get: part.parts ? this.#group(part) : this.#cell(part),
    }));
    // A copy has its keys as its own already, even `__proto__`, and so is quick and safe to fill.
    const blank = Object.fromEntries(members.map(({ key }) => [key, undefined]));
    return (row) => {
      const record: UnknownRecord = { ...blank };
      for (const { key, get } of members) record[key] = get(row);
      return record;
    };
  }

  /** Gets the text of a cell, or `undefined` if it says "nothing". */
  text(index: number, holdsText: boolean): Getter<string | undefined> {
    const nulls = this.#nulls;
    const { escapeFormulas = true } = this.settings;
    return ({ cells, quoted }) => {
      const isQuoted = quoted?.[index];
      let cell = cells[index] as string;
      if (isQuoted && !holdsText) cell = cell.trim();
      if (!(isQuoted && holdsText) && (cell === '' || nulls?.has(cell))) return undefined;
      return escapeFormulas ? unescapeFormula(cell) : cell;
    };
  }

  #cell(column: Column): Getter<Cell | string | null | undefined> {
    const index = this.header.places.get(column);
    if (index === undefined) return () => undefined;
    const getText = this.text(index, column.holdsText);
    const cellOf = (text: string, isQuoted = false): Cell | string =>
      column.content === 'either' ? { text, isQuoted } : text;
    return (row) => {
      const text = getText(row);
      if (text !== undefined) return cellOf(text, row.quoted?.[index]);
      if (column.field.maybe) return null;
      if (column.mayBeAbsent) return undefined;
      // A word of `nulls` must not pass for empty text, or for false.
      return row.cells[index]?.trim() ? null : cellOf('');
    };
  }

  /** A nested struct is as a cell: it is empty if all of its own are. */
  #group({ parts, field, mayBeAbsent }: Group): Getter {
    const getRecord = this.record(parts);
    if (!field.maybe && !mayBeAbsent) return getRecord;
    const texts = columnsOf(parts).flatMap((column) => {
      const index = this.header.places.get(column);
      return index === undefined ? [] : this.text(index, column.holdsText);
    });
    if (texts.length === 0) return mayBeAbsent ? () => undefined : getRecord;
    const nothing = field.maybe ? null : undefined;
    return (row) => (texts.some((get) => get(row) !== undefined) ? getRecord(row) : nothing);
  }
}

/** Makes the function that gives a row's record, as the shape of `takingCells` takes it. */
export function recordMaker(table: Table, header: Header, settings: CsvSettings): Getter {
  const getters = new Getters(header, settings);
  const getRecord = getters.record(table.parts);
  const kept = [...header.kept].map(([key, index]) => ({ key, get: getters.text(index, true) }));
  return (row) => {
    const record = getRecord(row);
    for (const { key, get } of kept) put(record, key, get(row));
    return record;
  };
}
