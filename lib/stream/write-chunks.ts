// A writer's output as chunks of bytes.
import { Ok } from 'neverthrow';
import type { Outcome } from '../engine/runner.js';
import type { StreamOptions } from '../model/settings.js';
import { closeFeed, isFatal, type Batch, type Feed } from './batch.js';
import { ConvertingFeed } from './converting-feed.js';
import type { EncodedOutput } from './encoder.js';
import type { SourceReader } from './source.js';

/** A chunk ends once it has this size. */
const CHUNK_BYTES = 2 ** 16;

/** A source that gives no record for this many milliseconds is idle. */
const IDLE_MS = 1;

/** A source that trickles is never idle, so a chunk is also handed over after this many such waits. */
const MOST_WAITS = 100;

/** Gathers the records of a source into chunks. It reads about one chunk ahead of its consumer. */
class Chunker {
  /** The chunks and Errs that the consumer has not taken, in order. */
  readonly #ready: Outcome[] = [];
  readonly #records: Feed;
  #hasEnded = false;
  #isReading = false;
  #hasProgressed = false;
  #waits = 0;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #wake: (() => void) | undefined;

  constructor(
    readonly output: EncodedOutput,
    readonly reader: SourceReader<unknown>,
    options: StreamOptions | undefined,
  ) {
    this.#records = new ConvertingFeed(reader, (record) => this.#add(record), options);
  }

  async *batches(): AsyncGenerator<Batch> {
    try {
      while (!this.#hasEnded || this.#ready.length > 0) {
        if (this.#ready.length === 0) await this.#untilReady();
        if (this.reader.isClosed && !this.#hasEnded) return;
        if (this.#ready.length > 0) yield { first: 0, results: this.#ready.splice(0) };
      }
    } finally {
      this.#hasEnded = true;
      clearTimeout(this.#idleTimer);
      // A source that is idle would not close until its pending read ends.
      if (this.#isReading) closeFeed(this.#records);
      else await this.#records.return();
    }
  }

  #untilReady(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#wake = resolve;
      if (this.#isReading) this.#watchForIdle();
      else this.#read().catch(reject);
    });
  }

  async #read(): Promise<void> {
    this.#isReading = true;
    while (this.#ready.length === 0 && !this.#hasEnded) {
      this.#watchForIdle();
      const next = await this.#records.next();
      const last = next.done ? undefined : next.value.results.at(-1);
      this.#hasProgressed = true;
      if (next.done || isFatal(last)) this.#end(last);
    }
    this.#isReading = false;
    clearTimeout(this.#idleTimer);
    this.#idleTimer = undefined;
    this.#wake?.();
  }

  #add(record: unknown): Outcome {
    const result = this.output.write(record);
    if (result.isOk()) {
      if (this.output.buffer.length >= CHUNK_BYTES) this.#flush();
    } else if (!isFatal(result)) {
      this.#flush();
      this.#ready.push(result);
    }
    return result;
  }

  /** A fatal Err comes last, so the file is finished before it. */
  #end(fatal: Outcome | undefined): void {
    this.#hasEnded = true;
    if (this.reader.isClosed) return;
    this.output.end();
    this.#flush();
    if (fatal) this.#ready.push(fatal);
  }

  #flush(): void {
    this.#waits = 0;
    if (!this.output.isEmpty) this.#ready.push(new Ok(this.output.take().slice()));
  }

  /** Hands over what has been written if the source gives nothing more for a while. */
  #watchForIdle(): void {
    if (this.#idleTimer !== undefined || this.output.isEmpty) return;
    this.#hasProgressed = false;
    this.#idleTimer = setTimeout(() => {
      this.#idleTimer = undefined;
      if (this.#hasProgressed && ++this.#waits < MOST_WAITS) this.#watchForIdle();
      else {
        this.#flush();
        this.#wake?.();
      }
    }, IDLE_MS);
  }
}

/** The feed of a file's chunks, with an Err in place of each bad record. */
export function chunksOf(
  output: EncodedOutput,
  reader: SourceReader<unknown>,
  options?: StreamOptions,
): Feed {
  return reader.closedBy(new Chunker(output, reader, options).batches());
}
