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
import type { FileFormat } from '../files/file-format.js';
import { detectFormat } from '../files/format-list.js';
import { peek } from '../stream/text/chunks.js';
import { isGzipped } from '../stream/text/binary-formats.js';
import { gunzipped } from './gzip.js';
import { cannot } from './status.js';

type Chunks = AsyncIterable<Uint8Array>;

/** The approximate number of bytes examined to detect a format. */
const MOST_PEEKED = 65_536;

/** Each read is a trip to another thread, so fewer are faster. */
const READ_AT_ONCE = 2 ** 20;

/** As Latin-1 without zeros or a byte-order mark, ASCII is the same in UTF-8 and UTF-16. */
function asciiOf(start: readonly Uint8Array[]): string {
  const text = Buffer.concat(start).toString('latin1').replaceAll('\0', '');
  return text.replace(/^[\s\xef\xbb\xbf\xfe\xff]+/, '');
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
export class InputFile {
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

  /**
   * Returns the decompressed bytes and their format. That is `asked`, or else `expected` unless the
   * file's extension says otherwise.
   */
  async open(
    asked: FileFormat | undefined,
    isOnlyInput: boolean,
    expected?: FileFormat,
  ): Promise<{ format: FileFormat; chunks: Chunks }> {
    const chunks = await this.#unpacked();
    const formatOf = (start: readonly Uint8Array[], isAll: boolean): FileFormat | undefined =>
      asked ?? detectFormat(this.path, asciiOf(start), isAll, expected);
    const { start, all, failure } = await peek(
      chunks,
      (some, length) => length > MOST_PEEKED || !!formatOf(some, false),
    );
    const format = formatOf(start, true);
    if (format) return { format, chunks: all };
    // `--from` would also apply to the other inputs.
    const fix = isOnlyInput ? 'use --from ndjson' : 'leave it out';
    const complaint =
      Buffer.concat(start).length > MOST_PEEKED
        ? 'its start is blank, so its format is unknown; use --from'
        : `it is empty; if that means no records, ${fix}`;
    throw cannot('read', this.name, failure ?? complaint);
  }

  async #unpacked(): Promise<Chunks> {
    const { start, all, failure } = await peek(this.#counted(), (_, length) => length >= 2);
    const head = Buffer.concat(start);
    if (isDamagedGzip(this.path, head)) {
      const complaint = 'it has no gzip data, so it is damaged; compress or download it again';
      throw cannot('read', this.name, failure ?? complaint);
    }
    return isGzipped(head) ? gunzipped(all) : all;
  }

  async *#counted(): Chunks {
    for await (const chunk of await openStream(this.path, this.stats)) {
      this.#bytesRead += chunk.length;
      yield chunk;
    }
  }
}
