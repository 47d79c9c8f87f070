import { Err, Ok } from 'neverthrow';
import { warm } from '../../engine/codegen.js';
import type { MaybePending } from '../../engine/runner.js';
import type { Problem } from '../../errors/problem.js';
import type { ReadSession } from '../../stream/read-session.js';
import { TAKEN, type Sink } from '../../stream/sink.js';
import type { TableNotations } from '../../table/cells/cell-parsing.js';
import type { MatchedTable } from '../../table/row-to-input.js';
import type { Row } from '../../table/row.js';
import { SAMPLE_ROWS } from '../../table/sample.js';
import { TableReader } from '../../table/table-reader.js';
import type { CsvContext } from '../detect-dialect.js';
import { csvSource } from '../dialect-hints.js';
import type { Syntax } from '../syntax.js';
import { rowsIn, type Tokenizer } from '../tokenizer.js';
import { LookAhead } from './look-ahead.js';
import { canBuildRichRecords, scanPlanFor } from './plan.js';
import { RowScanner } from './row-scanner.js';

const WAS_TAKEN = /* @__PURE__ */ new Ok<unknown, never>(TAKEN);

/** This many rows usually show the notation of every column. */
const ROWS_BEFORE_LOOKING = 20;

/** A table reader that lets the scanner read each row that it can. */
export class ScanningReader extends TableReader {
  /** `null` if this file cannot have one. */
  #scanner: RowScanner | null | undefined;
  #feedsSink: boolean | undefined;
  #hasLookedAhead = false;
  /** While this is set, chunks go to it and not to the tokenizer. */
  lookAhead: LookAhead | undefined;

  constructor(
    call: CsvContext,
    readonly syntax: Syntax,
    session: ReadSession,
    readonly sink: Sink | undefined,
  ) {
    super(call, csvSource(syntax), session);
  }

  /** Reads the ordinary rows from `start` on until the batch is full, and returns where it stopped. */
  scan(chunk: Uint8Array, start: number, tokenizer: Tokenizer): number {
    if (this.#startsLookingAhead(chunk.length - start)) {
      this.lookAhead?.take(chunk.subarray(start));
      return chunk.length;
    }
    const scanner =
      this.notations && !this.sample && !this.needsEveryRow ? this.#warmScanner() : undefined;
    if (!scanner) return start;
    const { session } = this;
    let at = start;
    this.currentRow = () => rowsIn(chunk.subarray(at, scanner.next), this.syntax)[0];
    const lastEnd = scanner.lastLineEnd(chunk);
    for (let scanned; at < lastEnd && (scanned = scanner.read(chunk, at));) {
      const { end, next, lines } = scanner;
      const result = this.#finish(scanned, scanner);
      if (!result) break;
      session.addBytes(result, tokenizer.line, chunk, at, end);
      tokenizer.line += lines;
      at = next;
      if (session.isFull) break;
    }
    return at;
  }

  /** Stops looking ahead, and returns the bytes that are still to be read. */
  stopLookingAhead({ verdict, scanner, chunks }: LookAhead): Uint8Array[] {
    this.lookAhead = undefined;
    if (verdict) {
      scanner.givesUpOnOtherNotations = false;
      this.#scanner = scanner;
      this.notations = scanner.detected;
      this.flush();
    }
    return chunks;
  }

  /** Notes that a chunk has been used up. */
  endChunk(): void {
    this.#scanner?.release();
  }

  protected override resultOf(row: Row): MaybePending | Problem {
    const scanner = row.problem ? undefined : this.#warmScanner();
    const scanned = scanner?.readText(row.text);
    const fast = scanner && scanned && this.#finish(scanned, scanner);
    if (fast) return fast;
    const result = super.resultOf(row);
    // If the scanner may pass records to the sink, all must go there, so that they stay in order.
    this.#feedsSink ??= !!this.sink && canBuildRichRecords(this.matched as MatchedTable);
    if (!this.#feedsSink || !(result instanceof Ok)) return result;
    const error = this.sink?.add(result.value);
    return error ? new Err(error) : WAS_TAKEN;
  }

  #startsLookingAhead(bytesLeft: number): boolean {
    const { sample, call } = this;
    if (this.#hasLookedAhead || !sample || sample.rowCount < ROWS_BEFORE_LOOKING) return false;
    this.#hasLookedAhead = true;
    const notations =
      !this.needsEveryRow && warm(call.table.node, bytesLeft >> 6) && sample.settledNotations();
    const scanner = notations && this.#makeScanner(notations);
    if (scanner) {
      this.lookAhead = new LookAhead(scanner, SAMPLE_ROWS - sample.rowCount);
    }
    return !!scanner;
  }

  #warmScanner(): RowScanner | undefined {
    if (this.#scanner === undefined && warm(this.call.table.node, 1)) {
      this.#scanner = this.#makeScanner(this.notations as TableNotations);
    }
    return this.#scanner ?? undefined;
  }

  #makeScanner(notations: TableNotations): RowScanner | null {
    const file = {
      ...(this.matched as MatchedTable),
      syntax: this.syntax,
      maxRowBytes: this.session.maxRecordBytes,
    };
    const plan = scanPlanFor(file, !!this.sink);
    return plan && new RowScanner(file, notations, plan.scan, plan.product);
  }

  #finish(scanned: object, scanner: RowScanner): MaybePending | undefined {
    if (scanner.product === 'rich') return new Ok(scanned);
    if (scanner.product === 'input') return this.conform(scanned);
    return this.sink?.addRaw(scanned, scanner.input) ? WAS_TAKEN : undefined;
  }
}
