import { Problem } from '../errors/problem.js';
import { nodeOf } from '../interpreter/node.js';
import { settingsOf } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import { conforming } from '../stream/conform-all.js';
import { Reading, type Splitter } from '../stream/reading.js';
import type { Results } from '../stream/results.js';
import { FatalError, type Source } from '../stream/source.js';
import { Alignment } from './alignment.js';
import { takingCells } from './cell-field.js';
import { splitRows, type SplitRow } from './cells.js';
import type { Dialect } from './dialect.js';
import { declaredHeader, headerOf } from './header.js';
import { Opening } from './opening.js';
import { READ_CSV_OPTIONS, type CsvSettings, type ReadCsvOptions } from './options.js';
import { recordMaker } from './record.js';
import { Rows, type Row } from './rows.js';
import { Sample } from './sample.js';
import { tableOf, type Table } from './table.js';

const EMPTY = /* @__PURE__ */ new Problem('syntax', {
  text: 'the source is empty',
  hint: 'even a file with no records has a header, so export it again',
});

/** What follows once a file's dialect is known. */
interface Body extends Dialect {
  readonly rows: Rows;
}

/** Takes a file through its stages: the opening, the header, the sample, and the rest. */
class CsvFile implements Splitter {
  readonly #opening: Opening;
  #body: Body | undefined;
  #sample: Sample | undefined;
  #conform: ((row: SplitRow) => void) | undefined;

  constructor(
    readonly reading: Reading,
    readonly table: Table,
    readonly settings: CsvSettings,
  ) {
    this.#opening = new Opening(table, settings);
  }

  get line(): number {
    return this.#body?.rows.line ?? 1;
  }

  get unread(): Uint8Array {
    return this.#body?.rows.unfinished.bytes ?? this.#opening.bytes;
  }

  take(chunk: Uint8Array | undefined): void {
    if (!this.#body) this.#open(chunk);
    else if (chunk) this.#read(chunk);
    if (chunk) return;
    const { rows } = this.#body as Body;
    if (rows.hasSwallowedLines) {
      const { flaw, text, line } = rows.take(undefined)[0] as Row;
      this.#settle();
      throw new FatalError(flaw as Problem, text, line);
    }
    this.#read(undefined);
    if (!this.#sample && !this.#conform && this.settings.header !== false) {
      throw new FatalError(EMPTY);
    }
    this.#settle();
  }

  release(): void {
    try {
      if (!this.#body) this.#open(undefined);
      this.#settle();
    } catch (thrown) {
      // The source's failure is the one to fix first.
      if (!(thrown instanceof FatalError)) throw thrown;
    }
  }

  #open(chunk: Uint8Array | undefined): void {
    const dialect = this.#opening.take(chunk);
    if (!dialect) return;
    this.#body = { ...dialect, rows: new Rows(dialect.delimiter, this.reading.maxRecordBytes) };
    this.#read(this.#opening.bytes);
  }

  #read(chunk: Uint8Array | undefined): void {
    const { rows, delimiter, firstLine } = this.#body as Body;
    const { table, settings } = this;
    for (const row of splitRows(rows.take(chunk), delimiter)) {
      if (this.#conform) this.#conform(row);
      else if (row.line >= firstLine) {
        const isHeader = !this.#sample && settings.header !== false;
        this.#sample ??= new Sample(
          isHeader ? headerOf(row, table, settings) : declaredHeader(table),
          delimiter,
          settings.locale,
        );
        if (!isHeader) this.#sample.add(row);
        if (this.#sample.isFull) this.#settle();
      }
    }
  }

  /** Ends the sample, and conforms its rows. */
  #settle(): void {
    const { reading, table, settings } = this;
    const sample = this.#sample;
    if (!sample) return;
    this.#sample = undefined;
    const { header } = sample;
    const conform = conforming(
      nodeOf(takingCells(table.node, table.parts, sample.settle())),
      settings,
    );
    const recordOf = recordMaker(table, header, settings);
    const alignment = new Alignment(header, table);
    for (const row of sample.rows) alignment.see(row);
    this.#conform = (row) => {
      if (alignment.isEmpty(row)) return;
      const flaw = alignment.flawOf(row);
      if (flaw) reading.refuse(flaw, row.line, row.text);
      else reading.add(conform(recordOf(row)), row.line, row.text);
    };
    for (const row of sample.rows) this.#conform(row);
  }
}

/** Reads CSV as people save it, a record a row. A bad row is one Err, and the next is read. */
export function readCsv<Def extends Shape>(
  def: Def,
  source: Source,
  options?: ReadCsvOptions,
): Results<Infer<Def>> {
  const settings = settingsOf('readCsv', options, READ_CSV_OPTIONS);
  const table = tableOf('readCsv', def, settings);
  const reading = new Reading(settings);
  return reading.results(source, new CsvFile(reading, table, settings));
}
