import { Problem } from '../errors/problem.js';
import type { Plan } from '../interpreter/node.js';
import { FAILED, type Step, type Walk } from '../interpreter/walk.js';
import type { KeyOrder } from '../json/write.js';
import { Writer } from '../json/writer.js';
import { settingsOf } from '../model/settings.js';
import type { Input, Shape } from '../model/shape.js';
import type { Results } from '../stream/results.js';
import type { Items } from '../stream/source.js';
import { piecesOf, type Encoder } from '../stream/write.js';
import type { UnknownRecord } from '../values/brands.js';
import { get } from '../values/own-keys.js';
import { CellWriter } from './cell-writer.js';
import { WRITE_CSV_OPTIONS, type CsvSettings, type WriteCsvOptions } from './options.js';
import { columnsOf, tableOf, type Column, type Part, type Table } from './table.js';

function unwritable(text: string, hint: string): Problem {
  return new Problem('format', { text, hint });
}

const NO_COLUMN = /* @__PURE__ */ new Problem('unknown_key', {
  text: 'unknown key',
  hint: 'it has no column, so give it a field',
});
const ALL_EMPTY = /* @__PURE__ */ unwritable(
  'has only empty cells, and would read back as nothing',
  'fill a field, or write NDJSON',
);
const READS_AS_NULL = /* @__PURE__ */ unwritable(
  'is written as a word of nulls, and would read back as nothing',
  'choose another word',
);
const HALF_A_CHARACTER = /* @__PURE__ */ unwritable(
  'holds half of a surrogate pair, which UTF-8 cannot write',
  'cut text between characters',
);

/** A runner that simplifies, and gives a row. */
class RowWriter extends Writer {
  readonly cells: CellWriter;
  readonly #nulls: readonly string[];

  constructor(
    readonly table: Table,
    settings: CsvSettings,
  ) {
    super(table.node, 'simplify', settings);
    this.cells = new CellWriter(settings);
    this.#nulls = settings.nulls ?? [];
  }

  protected override entryOf(): undefined {
    return undefined;
  }

  protected override stepOf(plan: Plan): Step {
    return this.writing(plan, (simple, keyOrder, walk) => {
      const { parts, columns } = this.table;
      const row = this.#cellsOf(simple ?? {}, parts, [], keyOrder, walk);
      if (!row.some(Boolean)) {
        // A reader skips an empty row, but not one with quotes, which are text only to a `str`.
        const index = columns.findIndex(({ holdsText }) => !holdsText);
        if (index < 0) walk.fail(ALL_EMPTY);
        else row[index] = '""';
      }
      return walk.faults.length > 0 ? FAILED : `${row.join(this.cells.delimiter)}\n`;
    });
  }

  #cellsOf(
    simple: object,
    parts: readonly Part[],
    path: readonly string[],
    keyOrder: KeyOrder,
    walk: Walk,
  ): string[] {
    if (this.table.unknownKeys === 'keep' || this.settings.unknownKeys === 'keep') {
      const known = new Set(parts.map(({ field }) => field.key));
      for (const key of Object.keys(simple)) {
        if (!known.has(key)) fail(NO_COLUMN, [...path, key], walk);
      }
    }
    return parts.flatMap((part) => {
      const value = get(simple as UnknownRecord, part.field.key);
      if (value === undefined) return columnsOf([part]).map(() => '');
      if (value === null && part.field.maybe) {
        return columnsOf([part]).map(() => this.#nulls[0] ?? '');
      }
      if (!part.parts) return this.#cellOf(value, part, keyOrder, walk);
      const cells = this.#cellsOf(value as object, part.parts, part.path, keyOrder, walk);
      const isEmpty = cells.every((cell) => cell === '' || this.#nulls.includes(cell));
      if (isEmpty && (part.mayBeAbsent || part.field.maybe)) fail(ALL_EMPTY, part.path, walk);
      return cells;
    });
  }

  #cellOf(simple: unknown, column: Column, keyOrder: KeyOrder, walk: Walk): string {
    const cell = this.cells.value(simple, column, keyOrder);
    const word = column.holdsText ? cell : cell.replace(/^"(.*)"$/, '$1');
    if (this.#nulls.includes(word)) fail(READS_AS_NULL, column.path, walk);
    if (/\p{Cs}/u.test(cell)) fail(HALF_A_CHARACTER, column.path, walk);
    return cell;
  }
}

function fail(problem: Problem, path: readonly string[], walk: Walk): void {
  const mark = walk.faults.length;
  walk.fail(problem);
  for (const key of path.toReversed()) walk.locate(mark, key);
}

/** The encoder of `writeCsv`. */
export function csvEncoder(def: Shape, options?: WriteCsvOptions): Encoder {
  const settings: CsvSettings = settingsOf('writeCsv', options, WRITE_CSV_OPTIONS);
  const writer = new RowWriter(tableOf('writeCsv', def, settings), settings);
  const { cells, table } = writer;
  const names = table.columns.map(({ name }) => cells.text(name));
  return {
    head: settings.header === false ? undefined : `${names.join(cells.delimiter)}\n`,
    encode: (record) => writer.run(record).map(String),
  };
}

/** Writes a header, and a row a record. A bad record is an Err; the Ok pieces make a valid file. */
export function writeCsv<Def extends Shape>(
  def: Def,
  records: Items<NoInfer<Input<Def>>>,
  options?: WriteCsvOptions,
): Results<string> {
  return piecesOf(csvEncoder(def, options), records);
}
