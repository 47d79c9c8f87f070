// The rows of a sheet's part, with their cells as they are stored.
import { columnIn, MAX_COLUMNS, MAX_ROWS, rowIn } from '../cell-reference.js';
import { StoredCell } from '../cells/stored-values.js';
import { damaged } from '../workbook-errors.js';
import type { Part } from './archive.js';
import { withRun } from './shared-strings.js';
import { isTrue, XmlParser, type Attributes, type XmlHandler } from './xml.js';

/** A row as a sheet stores it. */
export class StoredRow {
  /** From 1. It is 0 while neither the row nor one of its cells has stated it. */
  number = 0;
  isHidden = false;
  /** Those that have a value or a formula, in any order. V8 would learn to allocate `[]` in the old generation. */
  readonly cells = Array<StoredCell>();
  /** The number of characters in its values. Beyond the limit of a record, its cells are left out. */
  characterCount = 0;
}

/** Gathers the rows of a sheet. A row or a cell with no reference follows the one before it. */
class RowCollector implements XmlHandler {
  /** The rows that have not been taken. */
  readonly rows: StoredRow[] = [];
  #isInRows = false;
  #previousRow = 0;
  #row = new StoredRow();
  #column = -1;
  /** The open cell. */
  #attributes: Attributes = {};
  #value: string | undefined;
  #inlineText: string | undefined;
  #formulaRange: string | undefined;

  constructor(
    readonly part: Part,
    readonly maxLength: number,
  ) {}

  open(name: string, attributes: Attributes, parent: string): void {
    if (!this.#isInRows) {
      if (parent === '' && name !== 'worksheet') throw this.#damaged('is not a sheet');
      this.#isInRows = name === 'sheetData';
    } else if (name === 'c') {
      if (parent !== 'row') throw this.#damaged('has a cell outside a row');
      this.#openCell(attributes);
    } else if (name === 'f') {
      this.#formulaRange = attributes.t === 'array' ? (attributes.ref ?? '') : '';
    } else if (name === 'row') {
      if (parent !== 'sheetData') throw this.#damaged('has a row inside another');
      this.#row.number = attributes.r === undefined ? 0 : rowIn(attributes.r);
      this.#row.isHidden = isTrue(attributes.hidden);
      this.#column = -1;
    }
  }

  close(name: string, text: string): void {
    if (!this.#isInRows) return;
    if (name === 'v') this.#value = text;
    else if (name === 'c') this.#closeCell();
    else if (name === 't') this.#inlineText = withRun(this.#inlineText ?? '', text);
    else if (name === 'row') this.#closeRow();
    else if (name === 'sheetData') this.#isInRows = false;
  }

  #openCell(attributes: Attributes): void {
    const { r: reference } = attributes;
    this.#column = reference === undefined ? this.#column + 1 : columnIn(reference);
    const number = reference === undefined ? NaN : rowIn(reference);
    if (this.#row.number === 0) this.#row.number = number || 0;
    if (!(this.#column < MAX_COLUMNS) || (number > 0 && number !== this.#row.number)) {
      throw this.#damaged(`has a cell out of place after row ${this.#previousRow}`);
    }
    this.#attributes = attributes;
    this.#value = this.#inlineText = this.#formulaRange = undefined;
  }

  #closeCell(): void {
    const value = this.#inlineText ?? this.#value;
    if (!value && this.#formulaRange === undefined) return;
    const row = this.#row;
    if (row.cells.length === MAX_COLUMNS) {
      throw this.#damaged(`repeats cells after row ${this.#previousRow}`);
    }
    row.characterCount += value?.length ?? 0;
    if (row.characterCount > this.maxLength) return;
    const { t = 'n', s: style } = this.#attributes;
    const type = this.#inlineText === undefined ? t : 'inlineStr';
    row.cells.push(
      new StoredCell(this.#column, type, style ? Number(style) : 0, value, this.#formulaRange),
    );
  }

  #closeRow(): void {
    const row = this.#row;
    if (row.number === 0) row.number = this.#previousRow + 1;
    if (!(row.number > this.#previousRow && row.number <= MAX_ROWS)) {
      throw this.#damaged(`has a row out of order after row ${this.#previousRow}`);
    }
    this.#previousRow = row.number;
    if (row.cells.length === 0 && row.characterCount === 0) return;
    this.rows.push(row);
    this.#row = new StoredRow();
  }

  #damaged(how: string): Error {
    return damaged(`${this.part.name} ${how}`);
  }
}

/** Yields the rows of a sheet in batches. Each keeps at most `maxLength` characters. */
export async function* storedRowsOf(part: Part, maxLength: number): AsyncGenerator<StoredRow[]> {
  const collector = new RowCollector(part, maxLength);
  const parser = new XmlParser(part, collector);
  try {
    for await (const chunk of part.text()) {
      parser.write(chunk);
      if (collector.rows.length > 0) yield collector.rows.splice(0);
    }
    parser.end();
  } catch (thrown) {
    // The error then has the line at which reading has stopped.
    yield collector.rows;
    throw thrown;
  }
}
