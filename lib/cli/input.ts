import {
  accessSync,
  constants,
  createReadStream,
  fstatSync,
  open,
  statSync,
  type Stats,
} from 'node:fs';
import { Socket } from 'node:net';
import { isatty, ReadStream } from 'node:tty';
import { promisify } from 'node:util';
import { isGzipped } from '../stream/detect-encoding.js';
import type { SourceFormat } from '../stream/detect-format.js';
import { formatByBytes, formatByName } from './formats.js';
import { gunzipped } from './gzip.js';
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

/** An interrupted compression or download leaves a `.gz` file that is empty, only zeros, or one byte. */
function isDamagedGzip(path: string, [first = 0, second = 0]: Buffer): boolean {
  return /\.gz$/i.test(path) && (first === 0 || first === 0x1f) && second === 0;
}

/**
 * Opens a pipe or a terminal as a non-blocking stream. A file stream would wait for it on another
 * thread, and the process could not exit until that read returned.
 */
async function openStream(path: string, stats: Stats): Promise<Chunks> {
  if (path === '-') return process.stdin;
  const fd = await promisify(open)(path, 'r');
  if (stats.isFIFO()) return new Socket({ fd, readable: true, writable: false });
  return isatty(fd)
    ? new ReadStream(fd)
    : createReadStream(path, { fd, highWaterMark: READ_AT_ONCE });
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
    const chunks = await this.#unpacked();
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

  async #unpacked(): Promise<Chunks> {
    const [start, all, failure] = await peek(this.#counted(), ({ length }) => length >= 2);
    if (isDamagedGzip(this.path, start)) {
      const complaint = 'it has no gzip data, so it is damaged; compress or download it again';
      throw cannot('read', this.name, failure ?? complaint);
    }
    return isGzipped(start) ? gunzipped(all) : all;
  }

  async *#counted(): Chunks {
    for await (const chunk of await openStream(this.path, this.stats)) {
      this.#bytesRead += chunk.length;
      yield chunk;
    }
  }
}
