// Arrays of cells as a source of rows.
import { hintOf, reader } from '../errors/hint.js';
import { preview } from '../errors/preview.js';
import { isBlank } from '../interpreter/presence.js';
import { nodeOf } from '../interpreter/node.js';
import { json } from '../kinds/scalars/json.js';
import { settingsOf } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import { conform } from '../operations/conform.js';
import { stringify } from '../operations/parse-and-stringify.js';
import { requirementsOf } from '../stream/option-specs.js';
import type { Pipeline } from '../stream/pipeline.js';
import { ReadSession, type Splitter } from '../stream/read-session.js';
import { SourceReader, wrongSource, type Items } from '../stream/source.js';
import { isBytes, isObject, isPlainObject, timeOf } from '../values/brands.js';
import { copyDate, instanceText } from '../values/instances.js';
import type { Json } from '../values/json.js';
import { tableContextOf } from './table-context.js';
import {
  checkHeaderOptions,
  READ_ROWS_OPTIONS,
  type ReadRowsOptions,
  type TableSettings,
} from './options.js';
import {
  csvLineOf,
  EMPTY_CELL,
  MAX_CELLS,
  textCell,
  textOfRows,
  TOO_MANY_CELLS,
  TypedCell,
  type Cell,
  type Row,
  type RowSource,
} from './row.js';
import { TableReader } from './table-reader.js';

/** Rows are read from a synchronous source this many at a time. */
const BATCH = 64;

const ARRAYS: RowSource = { longRowHint: 'remove the extra cells, or add columns for them' };

const ANY_JSON = /* @__PURE__ */ json();

/** A cell whose value is the input of any field. Its text is only for names, `nulls` and messages. */
class ValueCell extends TypedCell {
  constructor(
    text: string,
    readonly value: unknown,
  ) {
    super(text);
  }

  inputFor(): unknown {
    return this.value;
  }
}

/** It is empty, but a required field must not read it as empty text or as false. */
const NULL_CELL = /* @__PURE__ */ new ValueCell('', null);

/** A typed value as text, which is never empty. */
function textOf(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (!isObject(value)) return preview(value);
  const time = timeOf(value);
  if (time !== undefined && !Number.isNaN(time)) return new Date(time).toISOString();
  return instanceText(value) || stringify(ANY_JSON, value as Json).unwrapOr(preview(value));
}

/** A copy of a value that the source may change while its row is buffered. */
function copyOf(value: unknown): unknown {
  if (timeOf(value) !== undefined) return copyDate(value as Date);
  if (isBytes(value)) return Uint8Array.prototype.slice.call(value);
  return Array.isArray(value) || isPlainObject(value)
    ? conform(ANY_JSON, value).unwrapOr(value)
    : value;
}

function cellOf(value: unknown): Cell {
  if (value === undefined || isBlank(value)) return EMPTY_CELL;
  if (value === null) return NULL_CELL;
  return typeof value === 'string' ? textCell(value) : new ValueCell(textOf(value), copyOf(value));
}

/** The cells are copied, because the source may reuse its array. */
function rowOf(item: unknown, line: number): Row {
  if (!Array.isArray(item)) {
    const hint =
      typeof item === 'string'
        ? hintOf`for CSV text, use ${reader('readCsv')}`
        : 'for objects, use conformAll';
    throw wrongSource('each row to be an array of cells', item, hint);
  }
  if (item.length > MAX_CELLS) return { line, text: '', problem: TOO_MANY_CELLS, cells: [] };
  const values: unknown[] = Array.from(item);
  const cells = values.map(cellOf);
  const hiddenBytes = values.reduce<number>(
    (sum, value) => sum + (isBytes(value) ? value.length : 0),
    0,
  );
  return { line, text: csvLineOf(cells), problem: undefined, cells, hiddenBytes };
}

/** Passes arrays to a `TableReader`. */
class ArraySplitter implements Splitter<readonly Row[]> {
  #rowsTaken = 0;

  constructor(readonly tableReader: TableReader) {}

  get line(): number {
    return this.tableReader.heldRows[0]?.line ?? this.#rowsTaken + 1;
  }

  get unread(): string {
    return textOfRows(this.tableReader.heldRows);
  }

  /** Yields the rows of a source in batches. */
  async *batchesOf(source: SourceReader<unknown>): AsyncGenerator<readonly Row[]> {
    const items = typeof source.items === 'string' ? [source.items] : source.open();
    let line = 0;
    if (Symbol.asyncIterator in items) {
      // The next row may be slow to arrive, so each is yielded at once.
      for await (const item of items) yield [rowOf(item, ++line)];
      return;
    }
    const batch: Row[] = [];
    let failure: { thrown: unknown } | undefined;
    try {
      for (const item of items) {
        if (batch.push(rowOf(item, ++line)) === BATCH) yield batch.splice(0);
      }
    } catch (thrown) {
      failure = { thrown };
    }
    yield batch;
    if (failure) throw failure.thrown;
  }

  *take(rows: readonly Row[] | undefined): Generator<void, void> {
    if (!rows) this.tableReader.end();
    for (const row of rows ?? []) {
      if (this.tableReader.session.isFull) yield;
      this.tableReader.add(row);
      this.#rowsTaken++;
    }
  }

  flushOnFailure(): void {
    this.tableReader.flush();
  }
}

/**
 * Validates the rows of a table, such as a spreadsheet's API or a database cursor gives, and yields
 * one `Result` per record. Each row is an array of cells, and each cell is text or a typed value. The
 * header, empty cells and the notations of numbers and dates are handled as in `readCsv`.
 */
export function readRows<Def extends Shape>(
  def: Def,
  rows: Items<readonly unknown[]>,
  options?: ReadRowsOptions,
): Pipeline<Infer<Def>> {
  const defaults = nodeOf(def, 'readRows').settings;
  const given = settingsOf('readRows', options, defaults, requirementsOf(READ_ROWS_OPTIONS));
  // Only CSV escapes formulas, so here an apostrophe is part of the value.
  const settings: TableSettings = { escapeFormulas: false, ...given };
  checkHeaderOptions('readRows', settings);
  const call = tableContextOf('readRows', def, settings);
  const session = new ReadSession(settings, call.table.node);
  const splitter = new ArraySplitter(new TableReader(call, ARRAYS, session));
  const source = new SourceReader(rows);
  return session.pipelineOf(source, splitter.batchesOf(source), splitter);
}
