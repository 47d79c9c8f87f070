// What the readers share: options, counting records, and the loop over a source.
import { Err } from 'neverthrow';
import type { MaybePending } from '../engine/runner.js';
import { errorOf } from '../errors/fault.js';
import type { Hint } from '../errors/hint.js';
import { pastLimit, type Problem } from '../errors/problem.js';
import type { Node } from '../interpreter/node.js';
import { INVALID_BYTES } from '../json/text.js';
import { countFrom } from '../model/options.js';
import type { PipelineOptions, Settings } from '../model/settings.js';
import { attachPosition, type Batch, type Feed } from './batch.js';
import type { OptionSpecs } from './option-specs.js';
import { pipelineOf, type Pipeline } from './pipeline.js';
import { inputFailure } from './results.js';
import { FatalError, SourceReader, type Items, type Source } from './source.js';
import { withAsyncChecks } from './stages/async-checks.js';
import { chunksOf } from './text/chunks.js';
import { ENCODING } from './text/detect-encoding.js';
import { NO_BYTES, rawText } from './text/record-buffer.js';
import { RecordTexts } from './text/record-texts.js';
import { Transcoder } from './text/transcoder.js';

/** The options of the streaming readers. Limits apply to each record separately. */
export interface ReadOptions extends PipelineOptions {
  /** The text encoding of bytes that have no byte-order mark. Default `'utf-8'`. */
  readonly encoding?: string | undefined;
  /**
   * The maximum size of a record, in UTF-8 bytes. A longer record is skipped with an Err. Default
   * 16 MiB.
   */
  readonly maxRecordBytes?: number | undefined;
}

/** The default of the option `maxRecordBytes`. */
export const DEFAULT_MAX_RECORD_BYTES = 16 * 2 ** 20;

/** Declares `ReadOptions`. */
export const READ_OPTIONS: OptionSpecs<Omit<ReadOptions, keyof PipelineOptions>> = {
  encoding: {
    must: ENCODING,
    argument: 'NAME',
    help: 'Encoding of input that has no byte-order mark, such as windows-1252',
  },
  maxRecordBytes: {
    must: /* @__PURE__ */ countFrom(1),
    argument: 'N',
    help: 'Reject records longer than N bytes. Default: 16 MiB',
  },
};

/** Finds the records in a source's chunks, and hands them to a `ReadSession`. */
export interface Splitter<Chunk = Uint8Array> {
  /** The line of the first record that has no Result yet. */
  readonly line: number;
  /** The text from there on that has been buffered. */
  readonly unread: string;
  /**
   * Processes the next chunk, or `undefined` at the end, and pauses whenever the session's batch is
   * full. Throws a `FatalError` if it cannot continue.
   */
  take(chunk: Chunk | undefined): Generator<void, void>;
  /** Emits any complete records that it has buffered. Called when the source fails. It may throw too. */
  flushOnFailure?(): void;
}

/** A chunk of short records gives far more memory in results than it has bytes, so a batch has a limit. */
const BATCH_RECORDS = 1024;

/** An Err may have many issues, so a batch has fewer of those. */
const BATCH_ERRORS = 32;

/** Thrown to leave the splitter once a record's own Err has ended the stream. */
class Halt extends Error {}

/** The fix for a record that is too long. */
export const RAISE_LIMIT: Hint = {
  text: 'raise maxRecordBytes',
  topic: 'limit',
  option: 'maxRecordBytes',
};

/** The problem of a record that has more than `maxBytes` bytes. */
export function overlong(maxBytes: number, hint = RAISE_LIMIT): Problem {
  return pastLimit('maxRecordBytes', maxBytes, `the record has more than ${maxBytes} bytes`, hint);
}

/** One pass over a source, which gathers the results of its records. */
export class ReadSession {
  readonly maxRecordBytes: number;
  /** The number of records so far. */
  count = 0;
  /** Set if the source is text. */
  #transcoder: Transcoder | undefined;
  #results: MaybePending[] = [];
  #errors = 0;
  /** Set once an Ok may still fail: in a stage, or behind an async check. */
  #texts: RecordTexts | undefined;
  /** The chunk that is being split, and a copy of it for `#texts`, since the source may reuse it. */
  #chunk: Uint8Array | undefined;
  #chunkCopy = NO_BYTES;

  /** `node` is the shape of a record. */
  constructor(
    readonly settings: Settings & ReadOptions,
    readonly node: Node,
  ) {
    this.maxRecordBytes = settings.maxRecordBytes ?? DEFAULT_MAX_RECORD_BYTES;
  }

  /** Whether the results so far must be passed on before more records are read. */
  get isFull(): boolean {
    return this.#results.length >= BATCH_RECORDS || this.#errors >= BATCH_ERRORS;
  }

  /** Whether there are results that have not been passed on. A splitter may pause only then. */
  get hasResults(): boolean {
    return this.#results.length > 0;
  }

  /** Adds the result of the record in this byte range. */
  addBytes(
    result: MaybePending,
    line: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): void {
    const texts = this.#texts;
    const isPending = typeof result === 'function';
    // A splitter reuses the buffer of a record that spans chunks, and such a record starts at 0.
    const needsTextNow = (texts ? start === 0 : isPending) || (!isPending && result.isErr());
    if (needsTextNow) {
      this.add(result, line, rawText(bytes.subarray(start, end)));
      return;
    }
    texts?.add(line, this.#copyOf(bytes), start, end);
    this.addUnfailed(result, line);
  }

  /** Whether `add` will use the text of a record with this result. */
  needsRaw(result: MaybePending): boolean {
    return !!this.#texts || typeof result === 'function' || result.isErr();
  }

  /** Adds the result of the record with this text. */
  add(result: MaybePending, line: number, raw: string): void {
    if (typeof result === 'function') this.#texts ??= new RecordTexts(this.count + 1);
    this.#texts?.add(line, raw);
    if (typeof result === 'function' || result.isOk()) {
      this.addUnfailed(result, line);
      return;
    }
    this.#errors++;
    this.#results.push(attachPosition(result, { record: ++this.count, line }, raw));
    if (result.error.fatal) throw new Halt();
  }

  /** Adds a result that has not failed so far. A subclass may use its line. */
  protected addUnfailed(result: MaybePending, line: number): void;
  protected addUnfailed(result: MaybePending): void {
    this.count++;
    // V8 stops inlining `push` once it has seen an empty array change its kind of elements.
    this.#results[this.#results.length] = result;
  }

  #copyOf(chunk: Uint8Array): Uint8Array {
    if (chunk !== this.#chunk) [this.#chunk, this.#chunkCopy] = [chunk, new Uint8Array(chunk)];
    return this.#chunkCopy;
  }

  /** Rejects an oversized record. `sample` is its first bytes. */
  addOverlong(line: number, sample: Uint8Array, hint?: Hint): void {
    this.refuse(overlong(this.maxRecordBytes, hint), line, rawText(sample, true));
  }

  /** Rejects a record without conforming it. */
  refuse(problem: Problem, line: number, raw: string): void {
    this.add(new Err(errorOf(this.#explained(problem), this.settings)), line, raw);
  }

  /** The `unread` of a splitter that has buffered these bytes. */
  unreadText(bytes: Uint8Array): string {
    return rawText(bytes, bytes.length >= this.maxRecordBytes);
  }

  /** Like `pipelineOf`, for a source of text or bytes. The splitter gets it as UTF-8. */
  pipelineOfText<T>(source: Source, splitter: Splitter): Pipeline<T> {
    const reader = new SourceReader(source as Items<string | Uint8Array>);
    this.#transcoder = new Transcoder(this.settings.encoding, this.settings.lossless);
    return this.pipelineOf(reader, chunksOf(reader, this.#transcoder), splitter);
  }

  /** The results of the records that `splitter` finds in a source's chunks, which are read on demand. */
  pipelineOf<T, Chunk>(
    reader: SourceReader<unknown>,
    chunks: AsyncIterable<Chunk>,
    splitter: Splitter<Chunk>,
  ): Pipeline<T> {
    return pipelineOf((keepsTexts) => {
      if (keepsTexts) this.#texts = new RecordTexts(1);
      const feed = reader.closedBy(this.#batches(reader, chunks, splitter));
      // Only a shape that needs a scope can have async checks.
      return this.node.needsScope ? withAsyncChecks(feed, this.settings) : (feed as Feed);
    }, this.settings);
  }

  async *#batches<Chunk>(
    reader: SourceReader<unknown>,
    chunks: AsyncIterable<Chunk>,
    splitter: Splitter<Chunk>,
  ): AsyncGenerator<Batch<MaybePending>> {
    // If the consumer closes the source, that is not a failure, and the last line may be incomplete.
    try {
      for await (const chunk of chunks) {
        if (reader.isClosed) return;
        this.#chunk = undefined;
        const work = splitter.take(chunk);
        while (!work.next().done) yield this.#takeBatch();
        if (this.hasResults) yield this.#takeBatch();
      }
      if (reader.isClosed) return;
      const rest = splitter.take(undefined);
      while (!rest.next().done) yield this.#takeBatch();
    } catch (thrown) {
      if (reader.isClosed) return;
      if (!(thrown instanceof Halt)) this.#addFailure(thrown, splitter);
    }
    if (this.hasResults) yield this.#takeBatch();
  }

  /** Adds the records that the splitter has buffered, and then the Err that ends the stream. */
  #addFailure(thrown: unknown, splitter: Splitter<never>): void {
    try {
      splitter.flushOnFailure?.();
    } catch (later) {
      if (later instanceof Halt) return;
      // The first failure is the one to fix first.
      if (!(later instanceof FatalError)) throw later;
    }
    if (thrown instanceof FatalError) thrown.problem = this.#explained(thrown.problem);
    const { line, unread } = splitter;
    this.#results.push(inputFailure(thrown, { record: ++this.count, line }, this.settings, unread));
  }

  /** The fix for invalid text depends on how the encoding was chosen. */
  #explained(problem: Problem): Problem {
    return (problem === INVALID_BYTES && this.#transcoder?.invalidText) || problem;
  }

  #takeBatch(): Batch<MaybePending> {
    const results = this.#results;
    const texts = this.#texts;
    this.#results = [];
    this.#errors = 0;
    this.#texts &&= new RecordTexts(this.count + 1, results.length);
    return { first: this.count + 1 - results.length, results, texts };
  }
}
