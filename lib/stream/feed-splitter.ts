import { Feed, type Resumable } from './feed.js';
import type { JsonReading } from './json-reading.js';
import type { Splitter } from './reading.js';

/** A splitter written as a generator, which pauses between chunks. */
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

  take(chunk: Uint8Array | undefined): void {
    this.feed.refill(chunk);
    this.reading.readChunk(chunk, () => this.#work.next());
  }

  /** Reads the whole source from the feed. */
  protected abstract split(): Resumable<void>;
}
