import type { Problem } from '../errors/problem.js';
import { settingsOf } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import { requirementsOf } from '../stream/option-specs.js';
import { Reading, type Splitter } from '../stream/reading.js';
import type { Results } from '../stream/results.js';
import type { Sink } from '../stream/sink.js';
import { FatalError, type Source } from '../stream/source.js';
import { NO_BYTES } from '../stream/text/record-buffer.js';
import { tableCallOf } from '../table/columns.js';
import { isBlankRow } from '../table/row.js';
import { DialectDetector, type CsvCall } from './dialect.js';
import { checkSyntax, READ_CSV_OPTIONS, type CsvSettings, type ReadCsvOptions } from './options.js';
import { ScanningReader } from './scan/scanning-reader.js';
import { isBareLine, syntaxOf } from './syntax.js';
import { Tokenizer } from './tokenizer.js';

/** Detects a file's dialect, and then passes its rows to a table reader. */
class CsvSplitter implements Splitter {
  readonly #detector: DialectDetector;
  #tokenizer: Tokenizer | undefined;
  #table: ScanningReader | undefined;

  constructor(
    readonly call: CsvCall,
    readonly reading: Reading,
    readonly sink: Sink | undefined,
  ) {
    this.#detector = new DialectDetector(call);
  }

  get line(): number {
    return this.#table?.footer[0]?.line ?? this.#tokenizer?.line ?? 1;
  }

  get unread(): string {
    const bytes = this.#tokenizer?.unfinished.bytes ?? this.#detector.bytes;
    return (this.#table?.footerText ?? '') + this.reading.unreadText(bytes);
  }

  *take(chunk: Uint8Array | undefined): Generator<void, void> {
    const bytes = this.#tokenizer ? chunk : this.#open(chunk);
    if (bytes || !chunk) yield* this.#read(bytes ?? NO_BYTES, !chunk);
    if (chunk) return;
    const bytesToReread = this.#tokenizer?.rewindUnclosedRow();
    if (bytesToReread) yield* this.#read(bytesToReread, true);
    const unclosed = this.#tokenizer?.end();
    if (unclosed) {
      this.#table?.releaseFooter();
      this.#table?.flush();
      throw new FatalError(unclosed.problem as Problem, unclosed.text, unclosed.line);
    }
    this.#table?.end();
  }

  release(): void {
    const bytes = this.#tokenizer ? undefined : this.#open(undefined);
    for (const each of bytes ? [bytes] : (this.#table?.lookAhead?.chunks ?? [])) {
      this.#tokenizer?.readAll(each);
    }
    this.#table?.flush();
  }

  /** Returns the bytes so far, once they have shown the dialect. */
  #open(chunk: Uint8Array | undefined): Uint8Array | undefined {
    const dialect = this.#detector.take(chunk);
    if (!dialect) return undefined;
    const syntax = syntaxOf(this.call.settings, dialect.delimiter);
    const table = (this.#table = new ScanningReader(this.call, syntax, this.reading, this.sink));
    this.#tokenizer = new Tokenizer(syntax, this.reading.maxRecordBytes, (row) => {
      if (row.line < dialect.firstLine || isBareLine(row)) return;
      if (table.matched) table.add(row);
      else if (!isBlankRow(row)) table.start(row);
    });
    if (dialect.commentedHeader) table.start(dialect.commentedHeader);
    return this.#detector.bytes;
  }

  *#read(chunk: Uint8Array, isLast: boolean): Generator<void, void> {
    const tokenizer = this.#tokenizer as Tokenizer;
    const table = this.#table as ScanningReader;
    if (table.lookAhead) table.lookAhead.take(chunk);
    else yield* tokenizer.read(chunk, (at) => table.scan(chunk, at, tokenizer), this.reading);
    table.endChunk();

    const { lookAhead } = table;
    if (isLast) lookAhead?.take(undefined);
    if (lookAhead?.verdict === undefined) return;
    table.lookAhead = undefined;
    if (lookAhead.verdict) table.flush();
    for (const each of lookAhead.chunks) yield* this.#read(each, false);
  }
}

/** Reads a source into a `Reading`. A valid record that `sink` has consumed has the value `TAKEN`. */
export function readCsvInto(
  reading: Reading,
  call: CsvCall,
  source: Source,
  sink?: Sink,
): Results<unknown> {
  return reading.resultsOfText(source, new CsvSplitter(call, reading, sink));
}

/** `readCsv`, with an optional sink. */
export function readCsvWith(
  def: Shape,
  source: Source,
  options?: ReadCsvOptions,
  sink?: Sink,
): Results<unknown> {
  const settings: CsvSettings = settingsOf('readCsv', options, requirementsOf(READ_CSV_OPTIONS));
  checkSyntax('readCsv', settings);
  return readCsvInto(new Reading(settings), tableCallOf('readCsv', def, settings), source, sink);
}

/**
 * Streams and validates a CSV or TSV file, and yields one `Result` per row. The delimiter and the
 * notations of numbers and dates are detected. An invalid row yields an Err, and reading continues.
 */
export function readCsv<Def extends Shape>(
  def: Def,
  source: Source,
  options?: ReadCsvOptions,
): Results<Infer<Def>> {
  return readCsvWith(def, source, options);
}
