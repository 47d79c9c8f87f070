// Converts rows to records: with the scanner if possible, and otherwise with the plain path, which
// reports errors.
import { Err, Ok } from 'neverthrow';
import { warm } from '../engine/codegen.js';
import { Problem } from '../errors/problem.js';
import { nodeOf } from '../interpreter/node.js';
import { conforming } from '../stream/conform-all.js';
import type { Pending, Reading } from '../stream/reading.js';
import { FatalError } from '../stream/source.js';
import { takingCells } from './cell-field.js';
import type { CsvFile } from './file.js';
import { HEADER_AGAIN, OTHER_HEADER } from './header-repeats.js';
import { recordMaker } from './record.js';
import { adviceFor } from './row-advice.js';
import type { Row } from './row.js';
import type { Run } from './run.js';
import type { Spellings } from './detection.js';
import { productFor } from './scan/plan.js';
import { rowScannerOf, type RowScanner } from './scan/row-scanner.js';
import { TAKEN } from './sink.js';
import { rowsIn, type Tokenizer } from './tokenizer.js';

const WAS_TAKEN = /* @__PURE__ */ new Ok<unknown, never>(TAKEN);

/** Reads the records of one file, whose formats are known. */
export class Records {
  /** The sink takes every good record, so that they stay in order. */
  readonly #isRaw: boolean;
  #recordOf: ((row: Row) => unknown) | undefined;
  #conform: ((record: unknown) => Pending) | undefined;
  /** `null` if this file cannot have a scanner. */
  #scanner: RowScanner | null | undefined;
  /** Returns the row that is being conformed. It is only called for a bad cell. */
  #presentRow: () => Row | undefined = () => undefined;

  constructor(
    readonly file: CsvFile,
    readonly spellings: Spellings,
    readonly reading: Reading,
    scanner?: RowScanner,
  ) {
    this.#scanner = scanner;
    this.#isRaw = !!file.sink && productFor(file) === 'raw';
  }

  /** Adds a row that the tokenizer has read. */
  add(row: Row): void {
    this.#presentRow = () => row;
    const scanner = row.flaw ? undefined : this.#warmScanner();
    const scanned = scanner?.readText(row.text);
    const result =
      (scanner && scanned && this.#resultOf(scanned, scanner)) ?? this.#readPlainly(row);
    if (result instanceof Problem) this.reading.refuse(result, row.line, row.text);
    else this.reading.add(result, row.line, row.text);
  }

  /** Adds rows that were read in formats which have now been confirmed. */
  addRun(run: Run): void {
    if (this.#warmScanner()?.product === 'rich') {
      for (const record of run.records) this.reading.addGood(new Ok(record));
      return;
    }
    // Callbacks and a sink receive each record as it is read, so the rows are read again.
    const { bytes } = run;
    const tokenizer = run.tokenizer(this.file, (row) => {
      this.add(row);
    });
    tokenizer.readAll(bytes, (at) => this.scan(bytes, at, tokenizer, false));
  }

  /** Reads the ordinary rows from `start` on until the batch is full, and returns where it stopped. */
  scan(chunk: Uint8Array, start: number, tokenizer: Tokenizer, isSampling: boolean): number {
    const scanner = this.#warmScanner();
    if (!scanner) return start;
    const { reading } = this;
    let at = start;
    this.#presentRow = () => rowsIn(chunk.subarray(at, scanner.next), this.file.syntax)[0];
    if (isSampling) scanner.startSampling();
    const lastEnd = scanner.lastLineEnd(chunk);
    for (let scanned; at < lastEnd && (scanned = scanner.read(chunk, at));) {
      const { end, next, lines } = scanner;
      const result =
        end - at > reading.maxRecordBytes ? undefined : this.#resultOf(scanned, scanner);
      if (!result) break;
      if (scanner.product === 'input') reading.addBytes(result, tokenizer.line, chunk, at, end);
      else reading.addGood(result, tokenizer.line);
      tokenizer.line += lines;
      at = next;
      if (reading.isFull) break;
    }
    scanner.stopSampling();
    return at;
  }

  /** Notes that a chunk has been used up. */
  endChunk(): void {
    this.#scanner?.release();
  }

  #warmScanner(): RowScanner | undefined {
    if (this.#scanner === undefined && warm(this.file.table.node, 1)) {
      this.#scanner = rowScannerOf(this.file, this.spellings) ?? null;
    }
    return this.#scanner ?? undefined;
  }

  #resultOf(scanned: object, scanner: RowScanner): Pending | undefined {
    if (scanner.product === 'rich') return new Ok(scanned);
    if (scanner.product === 'input') return this.#conformed(scanned);
    return this.file.sink?.addRaw(scanned, scanner.input) ? WAS_TAKEN : undefined;
  }

  #readPlainly(row: Row): Pending | Problem {
    const { alignment, repeats, sink } = this.file;
    if (repeats.matches(row.cells)) {
      if (repeats.isInOrder(row.cells)) return HEADER_AGAIN;
      throw new FatalError(OTHER_HEADER, row.text, row.line);
    }
    const flaw = alignment.flawOf(row);
    const hint = flaw && !row.flaw ? this.#advise(row) : undefined;
    if (flaw) return hint ? flaw.with({ hint }) : flaw;
    const result = this.#conformed((this.#recordOf ??= recordMaker(this.file))(row));
    if (!sink || !this.#isRaw || result instanceof Promise || result.isErr()) return result;
    const error = sink.add(result.value);
    return error ? new Err(error) : WAS_TAKEN;
  }

  #conformed(record: unknown): Pending {
    return (this.#conform ??= this.#makeConform())(record);
  }

  #makeConform(): (record: unknown) => Pending {
    const { table, settings } = this.file;
    const adviseRow = (): string | undefined => this.#advise(this.#presentRow());
    const context = { settings, spellings: this.spellings, adviseRow };
    return conforming(nodeOf(takingCells(table.node, table.parts, context)), settings);
  }

  #advise(row: Row | undefined): string | undefined {
    const { header, syntax } = this.file;
    return row && adviceFor(row, this.reading.count === 0, header, syntax);
  }
}
