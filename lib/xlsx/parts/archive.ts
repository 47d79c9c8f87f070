// The parts of a workbook's zip archive, as text.
//
// This build of zip.js is self-contained, so configuring it does not affect an application's own copy.
import {
  configure,
  Uint8ArrayReader,
  ZipReader,
  type FileEntry,
} from '@zip.js/zip.js/index-native.cjs';
import { messageOf } from '../../errors/preview.js';
import { markedEncoding } from '../../json/text.js';
import { FatalError } from '../../stream/source.js';
import { LIMITS, tooLarge } from '../limits.js';
import { damaged, notWorkbook } from '../workbook-errors.js';

/** A file in the archive. */
export interface Part {
  readonly name: string;
  /** Its unpacked size. No more than that is ever unpacked. */
  readonly size: number;
  /**
   * Yields its text in chunks. Throws a `FatalError` if it is damaged, at the latest after the last.
   * With `cache`, it may be kept for the next call.
   */
  readonly text: (options?: { readonly cache: boolean }) => AsyncGenerator<string>;
}

/** A zip archive. */
export interface Archive {
  /** The part with this name, in any letter case. */
  readonly partNamed: (name: string) => Part | undefined;
  /** Declares that a part may be unpacked. Throws if all such parts together are too large. */
  readonly reserve: (part: Part) => void;
}

/** Up to this unpacked size, a workbook may be compressed by any ratio. */
const ALWAYS_ALLOWED = 256 * 2 ** 20;

/** An ordinary sheet unpacks to about five times its size. */
const LARGEST_RATIO = 100;

/** Caching a part saves a sixth of the time to read it, and takes memory outside the heap. */
const LARGEST_CACHED = 128 * 2 ** 20;

/** The bytes that an entry takes in the directory of an archive, apart from its texts. */
const ENTRY_OVERHEAD = 46;

/** Pictures may be many, and are never read. */
const MEDIA = /\/media\//;

async function* unpacked(entry: FileEntry): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const reader = readable.getReader();
  // A failure before the first byte does not reach the stream, so this ends it.
  const written = entry.getData(writable, { checkCrc32: true });
  written.catch(() => reader.cancel()).catch(() => undefined);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    await written;
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** Unpacks parts. A sheet is read several times, so the latest one is cached if it is small enough. */
class Unpacker {
  #cached: { entry: FileEntry; chunks: readonly Uint8Array[] } | undefined;

  async *bytesOf(entry: FileEntry, cache = false): AsyncGenerator<Uint8Array> {
    if (this.#cached?.entry === entry) {
      yield* this.#cached.chunks;
    } else if (cache && entry.uncompressedSize <= LARGEST_CACHED) {
      this.#cached = undefined;
      const chunks: Uint8Array[] = [];
      for await (const chunk of unpacked(entry)) {
        chunks.push(chunk);
        yield chunk;
      }
      this.#cached = { entry, chunks };
    } else yield* unpacked(entry);
  }
}

async function* textOf(
  entry: FileEntry,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<string> {
  if (entry.encrypted) throw notWorkbook('a zip archive with a password', 'unpack it first');
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    for await (const bytes of chunks) {
      decoder ??= new TextDecoder(markedEncoding(bytes), { fatal: true });
      yield decoder.decode(bytes, { stream: true });
    }
    decoder?.decode();
  } catch (thrown) {
    throw damaged(`${entry.filename} cannot be unpacked (${messageOf(thrown)})`);
  }
}

/** Some writers use backslashes, or start names with a slash. */
function keyOf(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

async function entriesOf(bytes: Uint8Array): Promise<Map<string, FileEntry>> {
  // No name is ever used as a path, so any is safe.
  const zip = new ZipReader(new Uint8ArrayReader(bytes), { filenameValidation: 'tolerant' });
  const entries = new Map<string, FileEntry>();
  let directorySize = 0;
  try {
    for await (const entry of zip.getEntriesGenerator()) {
      directorySize += ENTRY_OVERHEAD + entry.filename.length + entry.comment.length;
      if (directorySize > LIMITS.maxDirectoryBytes) {
        throw tooLarge('maxDirectoryBytes', 'bytes in its list of parts');
      }
      const key = keyOf(entry.filename);
      if (entry.directory || MEDIA.test(key)) continue;
      if (entries.has(key)) throw damaged(`it has two parts named ${entry.filename}`);
      if (entries.set(key, entry).size > LIMITS.maxParts) throw tooLarge('maxParts', 'parts');
    }
  } catch (thrown) {
    if (thrown instanceof FatalError) throw thrown;
    throw damaged(`its list of parts cannot be read (${messageOf(thrown)})`);
  }
  return entries;
}

/** Reads the directory of a zip archive. Throws a `FatalError` if that is damaged. */
export async function openArchive(bytes: Uint8Array): Promise<Archive> {
  // By default only a few parts are unpacked at once, so paused readers would hold up all others.
  configure({ useWebWorkers: false, maxWorkers: Number.MAX_SAFE_INTEGER, chunkSize: 2 ** 16 });
  const entries = await entriesOf(bytes);
  const allowed = Math.min(
    LIMITS.maxUnpackedBytes,
    Math.max(ALWAYS_ALLOWED, LARGEST_RATIO * bytes.length),
  );
  const unpacker = new Unpacker();
  let reserved = 0;
  return {
    partNamed(name) {
      const entry = entries.get(keyOf(name));
      return (
        entry && {
          name: keyOf(name),
          size: entry.uncompressedSize,
          text: (options) => textOf(entry, unpacker.bytesOf(entry, options?.cache)),
        }
      );
    },
    reserve({ size }) {
      reserved += size;
      if (reserved > allowed) throw tooLarge('maxUnpackedBytes', 'bytes when unpacked', allowed);
    },
  };
}
