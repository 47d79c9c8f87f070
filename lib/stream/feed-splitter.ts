import { Feed, type Resumable } from './feed.js';
import type { JsonReading } from './json-reading.js';
import type { Splitter } from './reading.js';

/** A splitter written as a generator, which pauses between chunks and when the batch is full. */
export abstract class FeedSplitter implements Splitter {
  protected readonly feed: Feed;
  readonly #work = this.split();

  constructor(readonly reading: JsonReading) {
    this.feed = new Feed(reading.maxRecordBytes);
  }

  get line(): number {
    return this.feed.line;
  }

  get unread(): Uint8Array {
    return this.feed.unfinished.bytes;
  }

  take(chunk: Uint8Array | undefined): Resumable<void> {
    this.feed.refill(chunk);
    return this.reading.readChunk(chunk, this.#resume());
  }

  *#resume(): Resumable<void> {
    while (!this.#work.next().done && this.reading.isFull) yield;
  }

  /** Reads the whole source from the feed. */
  protected abstract split(): Resumable<void>;
}
