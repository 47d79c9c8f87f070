import { isBytes, tagOf } from '../../values/brands.js';
import { wrongSource, type SourceReader } from '../source.js';
import type { Transcoder } from './transcoder.js';

/** Larger chunks are split, so that batches of records stay small. */
const LARGEST = 65_536;

function* splitChunk(chunk: unknown): Generator<string | Uint8Array> {
  const whole = tagOf(chunk) === 'ArrayBuffer' ? new Uint8Array(chunk as ArrayBuffer) : chunk;
  if (typeof whole !== 'string' && !isBytes(whole)) {
    throw wrongSource('chunks of text or bytes', chunk, 'for parsed values, use conformAll');
  }
  for (let start = 0; start < whole.length; start += LARGEST) {
    // A plain view, as code that meets both Buffers and Uint8Arrays is slower.
    yield typeof whole === 'string'
      ? whole.slice(start, start + LARGEST)
      : new Uint8Array(
          whole.buffer,
          whole.byteOffset + start,
          Math.min(LARGEST, whole.length - start),
        );
  }
}

function chunksIn(
  reader: SourceReader<string | Uint8Array>,
): Iterable<unknown> | AsyncIterable<unknown> {
  const source: unknown = reader.items;
  const isWhole = typeof source === 'string' || isBytes(source) || tagOf(source) === 'ArrayBuffer';
  return isWhole ? [source] : reader.open();
}

/** Yields a source as small pieces of text or bytes, without decoding them. */
export async function* rawChunksOf(
  reader: SourceReader<string | Uint8Array>,
): AsyncGenerator<string | Uint8Array, void> {
  for await (const chunk of chunksIn(reader)) yield* splitChunk(chunk);
}

/**
 * Yields a source as UTF-8 chunks with no byte-order mark. Each is valid only until the next is
 * requested.
 */
export async function* chunksOf(
  reader: SourceReader<string | Uint8Array>,
  transcoder: Transcoder,
): AsyncGenerator<Uint8Array> {
  await transcoder.load();
  for await (const chunk of chunksIn(reader)) {
    for (const piece of splitChunk(chunk)) yield transcoder.take(piece);
  }
  yield transcoder.take(undefined);
}

/** A source whose start has been read. */
export interface Peeked<T> {
  readonly start: readonly T[];
  /** All of it, from the start. */
  readonly all: AsyncIterable<T>;
  /** What it threw, if it failed. `all` throws that again. */
  readonly failure: unknown;
}

/** Reads chunks until there are enough, without consuming them. */
export async function peek<T extends string | Uint8Array>(
  chunks: AsyncIterable<T>,
  isEnough: (start: readonly T[], length: number) => boolean,
): Promise<Peeked<T>> {
  const iterator = chunks[Symbol.asyncIterator]();
  const start: T[] = [];
  let failure: { thrown: unknown } | undefined;
  try {
    for (let next, length = 0; !isEnough(start, length); length += next.value.length) {
      if ((next = await iterator.next()).done) break;
      // A copy, as the source may reuse its chunk.
      start.push(next.value.slice() as T);
    }
  } catch (thrown) {
    failure = { thrown };
  }
  async function* all(): AsyncGenerator<T> {
    yield* start;
    if (failure) throw failure.thrown;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { start, all: all(), failure: failure?.thrown };
}
