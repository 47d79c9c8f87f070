import type { Problem } from '../errors/problem.js';
import { nodeOf } from '../interpreter/node.js';
import { settingsOf } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import { requirementsOf } from '../stream/option-specs.js';
import type { Pipeline } from '../stream/pipeline.js';
import { ReadSession, type Splitter } from '../stream/read-session.js';
import type { Sink } from '../stream/sink.js';
import { FatalError, type Source } from '../stream/source.js';
import { NO_BYTES } from '../stream/text/record-buffer.js';
import { tableContextOf, type Annotations } from '../table/table-context.js';
import { isBlankRow, textOfRows, type Row } from '../table/row.js';
import { DialectDetector, hasSepLine, type CsvContext } from './detect-dialect.js';
import { LineSkipper } from './line-skipper.js';
import {
  checkCsvOptions,
  READ_CSV_OPTIONS,
  type CsvSettings,
  type ReadCsvOptions,
} from './options.js';
import { ScanningReader } from './scan/scanning-reader.js';
import { isBare, isBareLine, syntaxOf } from './syntax.js';
import { Tokenizer } from './tokenizer.js';

/** Detects a file's dialect, and then passes its rows to a table reader. */
class CsvSplitter implements Splitter {
  readonly #skipper: LineSkipper;
  readonly #detector: DialectDetector;
  #tokenizer: Tokenizer | undefined;
  #reader: ScanningReader | undefined;

  constructor(
    readonly call: CsvContext,
    readonly session: ReadSession,
    readonly sink: Sink | undefined,
  ) {
    this.#skipper = new LineSkipper((call.settings.headerRow ?? 1) - 1);
    this.#detector = new DialectDetector(call);
  }

  get line(): number {
    return this.#reader?.heldRows[0]?.line ?? this.#tokenizer?.line ?? 1;
  }

  get unread(): string {
    const bytes = this.#tokenizer?.unfinished.bytes ?? this.#detector.bytes;
    return textOfRows(this.#reader?.heldRows ?? []) + this.session.unreadText(bytes);
  }

  *take(chunk: Uint8Array | undefined): Generator<void, void> {
    const bytes = this.#tokenizer ? chunk : this.#open(chunk);
    if (bytes || !chunk) yield* this.#read(bytes ?? NO_BYTES, !chunk);
    if (chunk) return;
    const bytesToReread = this.#tokenizer?.rewindUnclosedRow();
    if (bytesToReread) yield* this.#read(bytesToReread, true);
    const unclosed = this.#tokenizer?.end();
    if (unclosed) {
      this.#reader?.releaseFooter();
      this.#reader?.flush();
      throw new FatalError(unclosed.problem as Problem, unclosed.text, unclosed.line);
    }
    this.#reader?.end();
  }

  flushOnFailure(): void {
    const bytes = this.#tokenizer ? undefined : this.#open(undefined);
    for (const each of bytes ? [bytes] : (this.#reader?.lookAhead?.chunks ?? [])) {
      this.#tokenizer?.readAll(each);
    }
    this.#reader?.flush();
  }

  /** Returns the bytes so far, once they have shown the dialect. */
  #open(chunk: Uint8Array | undefined): Uint8Array | undefined {
    const dialect = this.#detector.take(chunk && this.#skipper.take(chunk));
    if (!dialect) return undefined;
    const { lineCount, titles } = this.#skipper;
    const { commentedHeader } = dialect;
    const firstLine = lineCount + dialect.firstLine;
    const syntax = syntaxOf(this.call.settings, dialect.delimiter);
    const reader = (this.#reader = new ScanningReader(this.call, syntax, this.session, this.sink));
    const { skipped } = reader;
    skipped.titles = titles;
    const onRow = (row: Row): void => {
      if (row.line < firstLine) {
        if (!isBare(row.text) && !hasSepLine(row.text)) skipped.titles++;
      } else if (isBareLine(row)) reader.addBareLine(row);
      else if (reader.matched) reader.add(row);
      else if (!isBlankRow(row)) reader.start(row);
    };
    this.#tokenizer = new Tokenizer(syntax, this.session.maxRecordBytes, onRow, (line) => {
      if (!commentedHeader || line !== firstLine) skipped.comments++;
    });
    this.#tokenizer.line += lineCount;
    if (commentedHeader) reader.start({ ...commentedHeader, line: firstLine });
    return this.#detector.bytes;
  }

  *#read(chunk: Uint8Array, isLast: boolean): Generator<void, void> {
    const tokenizer = this.#tokenizer as Tokenizer;
    const reader = this.#reader as ScanningReader;
    if (reader.lookAhead) reader.lookAhead.take(chunk);
    else yield* tokenizer.read(chunk, (at) => reader.scan(chunk, at, tokenizer), this.session);
    reader.endChunk();

    const { lookAhead } = reader;
    if (isLast) lookAhead?.take(undefined);
    if (lookAhead?.verdict === undefined) return;
    for (const each of reader.stopLookingAhead(lookAhead)) yield* this.#read(each, false);
  }
}

/** Reads a source into a `ReadSession`. A valid record that `sink` has consumed has the value `TAKEN`. */
export function readCsvInto(
  session: ReadSession,
  call: CsvContext,
  source: Source,
  sink?: Sink,
): Pipeline<unknown> {
  return session.pipelineOfText(source, new CsvSplitter(call, session, sink));
}

/** `readCsv`, with an optional sink, for a table that may have annotations. */
export function readCsvWith(
  def: Shape,
  source: Source,
  options?: ReadCsvOptions,
  sink?: Sink,
  annotations?: Annotations,
): Pipeline<unknown> {
  const defaults = nodeOf(def, 'readCsv').settings;
  const settings: CsvSettings = settingsOf(
    'readCsv',
    options,
    defaults,
    requirementsOf(READ_CSV_OPTIONS),
  );
  checkCsvOptions('readCsv', settings);
  const call = { ...tableContextOf('readCsv', def, settings), annotations };
  return readCsvInto(new ReadSession(settings, call.table.node), call, source, sink);
}

/**
 * Streams and validates a CSV or TSV file, and yields one `Result` per row. The delimiter and the
 * notations of numbers and dates are detected. An invalid row yields an Err, and reading continues.
 */
export function readCsv<Def extends Shape>(
  def: Def,
  source: Source,
  options?: ReadCsvOptions,
): Pipeline<Infer<Def>> {
  return readCsvWith(def, source, options);
}
