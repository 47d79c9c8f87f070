// What the readers share: options, counting records, and the loop over a source.
import { Err } from 'neverthrow';
import type { Outcome } from '../engine/runner.js';
import { errorOf } from '../errors/fault.js';
import type { Hint } from '../errors/hint.js';
import { pastLimit, type Problem } from '../errors/problem.js';
import { INVALID_BYTES } from '../json/text.js';
import { countFrom } from '../model/options.js';
import type { Options, Settings } from '../model/settings.js';
import type { OptionSpecs } from './option-specs.js';
import { lastErr, placed, resultsOf, type Results } from './results.js';
import { FatalError, SourceReader, type Items, type Source } from './source.js';
import { chunksOf } from './text/chunks.js';
import { ENCODING } from './text/detect-encoding.js';
import { rawText } from './text/record-buffer.js';
import { Transcoder } from './text/transcoder.js';

/** The options of the streaming readers. Limits apply to each record separately. */
export interface ReadOptions extends Options {
  /** The text encoding of bytes that have no byte-order mark. Default `'utf-8'`. */
  readonly encoding?: string | undefined;
  /**
   * The maximum size of a record, in UTF-8 bytes. A longer record is skipped with an Err. Default
   * 16 MiB.
   */
  readonly maxRecordBytes?: number | undefined;
}

/** Declares `ReadOptions`. */
export const READ_OPTIONS: OptionSpecs<Omit<ReadOptions, keyof Options>> = {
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

/** A record's result, which is a promise if it has async validation. */
export type Pending = Outcome | Promise<Outcome>;

function isGood(result: Pending): boolean {
  return !(result instanceof Promise) && result.isOk();
}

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
  #batch: Pending[] = [];
  #errors = 0;
  #waits = false;

  constructor(readonly settings: Settings & ReadOptions) {
    this.maxRecordBytes = settings.maxRecordBytes ?? 16 * 2 ** 20;
  }

  /** Whether the results so far must be passed on before more records are read. */
  get isFull(): boolean {
    return this.#batch.length >= BATCH_RECORDS || this.#errors >= BATCH_ERRORS;
  }

  /** Adds an Ok result, which needs no position. A subclass may use its line. */
  addGood(result: Pending, line?: number): void;
  addGood(result: Pending): void {
    this.count++;
    // V8 stops inlining `push` once it has seen an empty array change its kind of elements.
    this.#batch[this.#batch.length] = result;
  }

  /** Adds the result of the record in this byte range. */
  addBytes(result: Pending, line: number, bytes: Uint8Array, start: number, end: number): void {
    if (isGood(result)) this.addGood(result, line);
    else this.add(result, line, rawText(bytes.subarray(start, end)));
  }

  /** Adds the result of the record with this text. */
  add(result: Pending, line: number, raw: string): void {
    if (isGood(result)) {
      this.addGood(result, line);
      return;
    }
    const record = ++this.count;
    const place = (outcome: Outcome): Outcome => placed(outcome, { record, line }, raw);
    if (result instanceof Promise) this.#waits = true;
    else this.#errors++;
    this.#batch.push(result instanceof Promise ? result.then(place) : place(result));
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

  /** Like `resultsOf`, for a source of text or bytes. The splitter gets it as UTF-8. */
  resultsOfText<T>(source: Source, splitter: Splitter): Results<T> {
    const reader = new SourceReader(source as Items<string | Uint8Array>);
    this.#transcoder = new Transcoder(this.settings.encoding);
    return this.resultsOf(reader, chunksOf(reader, this.#transcoder), splitter);
  }

  /** The results of the records that `splitter` finds in a source's chunks, which are read on demand. */
  resultsOf<T, Chunk>(
    reader: SourceReader<unknown>,
    chunks: AsyncIterable<Chunk>,
    splitter: Splitter<Chunk>,
  ): Results<T> {
    return resultsOf(this.#batches(reader, chunks, splitter), reader);
  }

  async *#batches<Chunk>(
    reader: SourceReader<unknown>,
    chunks: AsyncIterable<Chunk>,
    splitter: Splitter<Chunk>,
  ): AsyncGenerator<Outcome[]> {
    try {
      for await (const chunk of chunks) {
        const work = splitter.take(chunk);
        while (!work.next().done) yield await this.#flush();
        if (this.#batch.length > 0) yield await this.#flush();
      }
      const rest = splitter.take(undefined);
      while (!rest.next().done && !reader.isClosed) yield await this.#flush();
    } catch (thrown) {
      try {
        splitter.flushOnFailure?.();
      } catch (later) {
        // The first failure is the one to fix first.
        if (!(later instanceof FatalError)) throw later;
      }
      if (thrown instanceof FatalError) thrown.problem = this.#explained(thrown.problem);
      const { line, unread } = splitter;
      this.#batch.push(lastErr(thrown, { record: this.count + 1, line }, this.settings, unread));
    }
    // If the consumer closed the source, that is not a failure, and the last line may be
    // incomplete.
    if (this.#batch.length > 0 && !reader.isClosed) yield await this.#flush();
  }

  /** The fix for invalid text depends on how the encoding was chosen. */
  #explained(problem: Problem): Problem {
    return (problem === INVALID_BYTES && this.#transcoder?.invalidText) || problem;
  }

  #flush(): Outcome[] | Promise<Outcome[]> {
    const batch = this.#batch;
    const waits = this.#waits;
    this.#batch = [];
    this.#errors = 0;
    this.#waits = false;
    return waits ? Promise.all(batch.map(async (result) => result)) : (batch as Outcome[]);
  }
}
