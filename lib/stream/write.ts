// What every writer returns: the output of its encoder, as text or as bytes.
import { Ok } from 'neverthrow';
import type { StreamOptions } from '../model/settings.js';
import { isFatal, type Batch, type Feed } from './batch.js';
import { ConvertingFeed } from './converting-feed.js';
import { EncodedOutput, type Encoder } from './encoder.js';
import { resultsOf, SingleUse, type Results } from './results.js';
import { SourceReader, type Items } from './source.js';
import { chunksOf } from './write-chunks.js';

/** What a writer returns: the text of a file in pieces, or else its bytes. It can be read once. */
export interface Pieces extends Results<string> {
  /**
   * Yields the UTF-8 of the same pieces, in chunks of about 64 kB of whole records. This is faster
   * for JSON. Each chunk is a new array, and one ends early if an async source is idle.
   */
  bytes(): Results<Uint8Array>;
}

function textFeedOf(
  { head, encode, tail }: Encoder,
  reader: SourceReader<unknown>,
  options: StreamOptions,
): Feed {
  const piece = (text: string): Batch => ({ first: 0, results: [new Ok(text)] });
  async function* batches(): AsyncGenerator<Batch> {
    if (head) yield piece(head);
    for await (const batch of new ConvertingFeed(reader, encode, options)) {
      if (tail && isFatal(batch.results.at(-1))) {
        // A fatal Err comes last, so the file is finished before it.
        yield { ...batch, results: batch.results.toSpliced(-1, 0, new Ok(tail())) };
        return;
      }
      yield batch;
    }
    if (tail) yield piece(tail());
  }
  return reader.closedBy(batches());
}

/** Encodes records as the pieces of a file. */
export function piecesOf(
  encoder: Encoder,
  records: Items<unknown>,
  options: StreamOptions = {},
): Pieces {
  const reader = new SourceReader(records);
  const use = new SingleUse(options);
  const resultsFrom = <T>(open: () => Feed): Results<T> => resultsOf(() => use.claim(open));
  return {
    ...resultsFrom(() => textFeedOf(encoder, reader, options)),
    bytes: () => resultsFrom(() => chunksOf(new EncodedOutput(encoder), reader, options)),
  };
}
