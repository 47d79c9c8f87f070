import { Problem } from '../errors/problem.js';
import type { Infer, Shape } from '../model/shape.js';
import { Reading, type Splitter } from '../stream/reading.js';
import type { Results } from '../stream/results.js';
import { FatalError, type Source } from '../stream/source.js';
import { Alignment } from './alignment.js';
import { Body } from './body.js';
import type { Dialect } from './dialect.js';
import type { CsvFile } from './file.js';
import { headerMemory } from './header-memory.js';
import { HeaderRepeats } from './header-repeats.js';
import { declaredHeader, headerOf } from './header.js';
import { nullsOf } from './nulls.js';
import { Opening } from './opening.js';
import { csvSettingsOf, READ_CSV_OPTIONS, type ReadCsvOptions } from './options.js';
import { isBlankRow, type Row } from './row.js';
import type { Sink } from './sink.js';
import { syntaxOf } from './syntax.js';
import { tableOf } from './table.js';
import { Tokenizer } from './tokenizer.js';

const EMPTY = /* @__PURE__ */ new Problem('syntax', {
  text: 'the source is empty',
  hint: 'even a file with no records needs a header, so export it again',
});

/** What one call of the reader works with. */
export type Call = Pick<CsvFile, 'table' | 'settings' | 'nulls' | 'sink'>;

type Heading = Pick<CsvFile, 'header' | 'repeats'>;

const knownHeading = /* @__PURE__ */ headerMemory<Heading>();

/** Processes a file in stages: the opening, the header and the body. */
class CsvSplitter implements Splitter {
  readonly #opening: Opening;
  #tokenizer: Tokenizer | undefined;
  #body: Body | undefined;

  constructor(
    readonly reading: Reading,
    readonly call: Call,
  ) {
    this.#opening = new Opening(call.table, call.settings);
  }

  get line(): number {
    return this.#body?.footer[0]?.line ?? this.#tokenizer?.line ?? 1;
  }

  get unread(): Uint8Array {
    const unfinished = this.#tokenizer?.unfinished.bytes ?? this.#opening.bytes;
    // If the source fails, the rows buffered as its footer may be records.
    const held = new TextEncoder().encode(
      this.#body?.footer.map(({ text }) => `${text}\n`).join(''),
    );
    const bytes = new Uint8Array(held.length + unfinished.length);
    bytes.set(held);
    bytes.set(unfinished, held.length);
    return bytes;
  }

  *take(chunk: Uint8Array | undefined): Generator<void, void> {
    const bytes = this.#tokenizer ? chunk : this.#open(chunk);
    if (bytes) yield* this.#read(bytes);
    if (chunk) return;
    const bytesToReread = this.#tokenizer?.rewindUnclosedRow();
    if (bytesToReread) yield* this.#read(bytesToReread);
    const unclosed = this.#tokenizer?.end();
    if (unclosed) this.#body?.releaseFooter();
    this.#body?.end();
    if (unclosed) throw new FatalError(unclosed.flaw as Problem, unclosed.text, unclosed.line);
    if (!this.#body) throw new FatalError(EMPTY);
  }

  release(): void {
    try {
      const bytes = this.#tokenizer ? undefined : this.#open(undefined);
      if (bytes) this.#tokenizer?.readAll(bytes);
      this.#body?.end();
    } catch (thrown) {
      // The source's failure is the one to fix first.
      if (!(thrown instanceof FatalError)) throw thrown;
    }
  }

  /** Returns the bytes so far, once they have shown the dialect. */
  #open(chunk: Uint8Array | undefined): Uint8Array | undefined {
    const dialect = this.#opening.take(chunk);
    if (!dialect) return undefined;
    const syntax = syntaxOf(this.call.settings, dialect.delimiter);
    this.#tokenizer = new Tokenizer(syntax, this.reading.maxRecordBytes, (row) => {
      this.#takeRow(row, dialect);
    });
    const { commentedHeader } = dialect;
    if (commentedHeader || this.call.settings.header === false) this.#startBody(commentedHeader);
    return this.#opening.bytes;
  }

  #takeRow(row: Row, { firstLine }: Dialect): void {
    if (row.line < firstLine) return;
    if (this.#body) this.#body.add(row);
    else if (!isBlankRow(row)) this.#startBody(row);
  }

  #startBody(names: Row | undefined): void {
    const { table, settings, nulls, sink } = this.call;
    const { syntax } = this.#tokenizer as Tokenizer;
    const make = (): Heading => ({
      header: names ? headerOf(names, table, settings) : declaredHeader(table),
      repeats: new HeaderRepeats(names?.cells ?? []),
    });
    // The text of a flawed row may look like that of a valid one.
    const { header, repeats } = names?.flaw
      ? make()
      : knownHeading(this.call, syntax.delimiter + (names?.text ?? ''), make);
    const alignment = new Alignment(header);
    const file = { table, settings, nulls, sink, syntax, header, alignment, repeats };
    this.#body = new Body(file, this.reading);
  }

  *#read(chunk: Uint8Array): Generator<void, void> {
    const tokenizer = this.#tokenizer as Tokenizer;
    const scan = (at: number): number => this.#body?.scan(chunk, at, tokenizer) ?? at;
    yield* tokenizer.read(chunk, scan, this.reading);
    this.#body?.endChunk();
  }
}

/** The results of a source, as a `Reading` gathers them. */
export function readCsvBy(reading: Reading, call: Call, source: Source): Results<unknown> {
  return reading.results(source, new CsvSplitter(reading, call));
}

/**
 * `readCsv` with an optional sink for the valid records. A record that the sink consumed has the
 * value `TAKEN`.
 */
export function readCsvInto(
  def: Shape,
  source: Source,
  options: ReadCsvOptions | undefined,
  sink?: Sink,
): Results<unknown> {
  const settings = csvSettingsOf('readCsv', options, READ_CSV_OPTIONS);
  const table = tableOf('readCsv', def, settings);
  const call = { table, settings, nulls: nullsOf('readCsv', table, settings), sink };
  return readCsvBy(new Reading(settings), call, source);
}

/**
 * Streams and validates a CSV or TSV file, and yields one `Result` per row. The delimiter and the
 * formats of numbers and dates are detected. An invalid row yields an Err, and reading continues.
 */
export function readCsv<Def extends Shape>(
  def: Def,
  source: Source,
  options?: ReadCsvOptions,
): Results<Infer<Def>> {
  return readCsvInto(def, source, options);
}
