import { accessSync, constants, createReadStream, fstatSync, statSync, type Stats } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { isGzipped } from '../stream/detect-encoding.js';
import type { SourceFormat } from '../stream/detect-format.js';
import { formatByBytes, formatByName } from './formats.js';
import { cannot } from './status.js';

type Chunks = AsyncIterable<Uint8Array>;

/** The approximate number of bytes examined to detect a format. */
const MOST_PEEKED = 65_536;

/** Each read is a trip to another thread, so fewer are faster. */
const READ_AT_ONCE = 2 ** 20;

/**
 * Peeks at the first bytes without consuming them. A failure is rethrown when the chunks are read.
 */
async function peek(
  chunks: Chunks,
  isEnough: (start: Buffer) => boolean,
): Promise<[start: Buffer, all: Chunks, failure: unknown]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  let failure: { thrown: unknown } | undefined;
  try {
    while (!isEnough(start)) {
      const next = await iterator.next();
      if (next.done) break;
      start = Buffer.concat([start, next.value]);
    }
  } catch (thrown) {
    failure = { thrown };
  }
  async function* all(): Chunks {
    yield start;
    if (failure) throw failure.thrown;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [start, all(), failure?.thrown];
}

async function unpacked(chunks: Chunks): Promise<Chunks> {
  const [start, all] = await peek(chunks, ({ length }) => length >= 2);
  // An error reaches whoever reads the last stage.
  return isGzipped(start) ? pipeline(all, createGunzip(), () => undefined) : all;
}

/** A file to read, or standard input. */
export class Input {
  /** The name used in messages. */
  readonly name: string;
  readonly stats: Stats;
  #bytesRead = 0;

  /** Throws at once if the file cannot be read, before any work is done. */
  constructor(readonly path: string) {
    this.name = path === '-' ? 'stdin' : path;
    try {
      if (path !== '-') accessSync(path, constants.R_OK);
      this.stats = path === '-' ? fstatSync(0) : statSync(path);
      if (this.stats.isDirectory()) throw new Error('it is a folder; pass the files in it instead');
    } catch (thrown) {
      throw cannot('read', this.name, thrown);
    }
  }

  /** How much of it has been read, from 0 to 1, if its size is known. */
  get shareRead(): number | undefined {
    const { size } = this.stats;
    return this.stats.isFile() && size > 0 ? Math.min(1, this.#bytesRead / size) : undefined;
  }

  /** Returns the decompressed bytes and their format. */
  async open(
    asked: SourceFormat | undefined,
    isOnlyInput: boolean,
  ): Promise<{ format: SourceFormat; chunks: Chunks }> {
    const named = formatByName(this.path);
    const chunks = await unpacked(this.#counted());
    // A .json file may have any JSON layout.
    const format = asked ?? (named === 'json' ? undefined : named);
    if (format) return { format, chunks };
    const [start, all, failure] = await peek(
      chunks,
      (bytes) => bytes.length > MOST_PEEKED || formatByBytes(bytes, false) !== undefined,
    );
    const shown = formatByBytes(start, true);
    const found = shown === 'csv' ? (named ?? shown) : (shown ?? named);
    if (found) return { format: found, chunks: all };
    // `--from` would also apply to the other inputs.
    const fix = isOnlyInput ? 'use --from ndjson' : 'leave it out';
    const complaint =
      start.length > MOST_PEEKED
        ? 'its start is blank, so its format is unknown; use --from'
        : `it is empty; if that means no records, ${fix}`;
    throw cannot('read', this.name, failure ?? complaint);
  }

  async *#counted(): Chunks {
    const chunks: Chunks =
      this.path === '-'
        ? process.stdin
        : createReadStream(this.path, { highWaterMark: READ_AT_ONCE });
    for await (const chunk of chunks) {
      this.#bytesRead += chunk.length;
      yield chunk;
    }
  }
}
