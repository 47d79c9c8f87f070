// Opens a file: detects its format, and reads it in chunks.
import type { Shape } from 'structable';
import { readCsv } from 'structable/csv';
import { readJsonArray, readJsonSequence, readNdjson, type Results } from 'structable/stream';
import type { Format, Input } from '../messages.js';
import { throttledReply } from './reply.js';

const CHUNK_BYTES = 2 ** 20;
const PROGRESS_INTERVAL = 100;

/** An input whose format is known. */
export interface Source extends Input {
  readonly format: Format;
  /** The text of the first chunk. */
  readonly start: string;
}

async function bytesAt(file: File, offset: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(offset, offset + CHUNK_BYTES).arrayBuffer());
  } catch (cause) {
    throw new Error('The file cannot be read. If it has changed, choose it again.', { cause });
  }
}

function markedEncoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb ? 'utf-8' : undefined;
}

function isBinary(start: string): boolean {
  const head = start.slice(0, 1024);
  // Text may have a stray control character, and a JSON sequence has record separators.
  const controls = head.match(/\p{Cc}/gu)?.filter((found) => !'\t\n\r\x1e'.includes(found)) ?? [];
  return controls.length > head.length / 20;
}

function isJson(line = ''): boolean {
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

function detectFormat(name: string, start: string): Format {
  if (/\.[ct]sv$/i.test(name)) return 'csv';
  if (/\.(?:ndjson|jsonl)$/i.test(name)) return 'ndjson';
  const text = start.trimStart();
  if (text.startsWith('\x1e')) return 'json-seq';
  if (text.startsWith('{')) {
    // The second line decides if the first is broken.
    const [first, second] = text.split('\n', 2);
    return isJson(first) || (second?.startsWith('{') && isJson(second)) ? 'ndjson' : 'json-seq';
  }
  // The title of a CSV file may be in brackets, as in `[Sales]`.
  return /^\[(?!\s*[A-Z])/.test(text) ? 'json' : 'csv';
}

/** Looks at the start of a file. Throws if it is empty or is not text. */
export async function openSource({ file, options }: Input): Promise<Source> {
  const bytes = await bytesAt(file, 0);
  const start = new TextDecoder(markedEncoding(bytes) ?? options.encoding).decode(bytes);
  if (file.size <= CHUNK_BYTES && start.trim() === '') throw new Error('The file is empty.');
  if (isBinary(start)) {
    throw new Error(
      'This is not a text file. Save a workbook as CSV, and unpack an archive first. For UTF-16 text with no byte-order mark, choose the encoding in the reading options.',
    );
  }
  const format = options.from ?? (options.at ? 'json' : detectFormat(file.name, start));
  return { file, options, format, start };
}

/** The bytes of a file. The page is told how far the reading has come. */
export async function* chunksOf(file: File): AsyncGenerator<Uint8Array> {
  const send = throttledReply(PROGRESS_INTERVAL);
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
    send(() => ({ type: 'progress', fraction: offset / file.size }));
    yield await bytesAt(file, offset);
  }
}

/** A `Result` for each record of a source. */
export function readRecords(shape: Shape, { file, format, options }: Source): Results<unknown> {
  const { at, encoding } = options;
  const chunks = chunksOf(file);
  if (format === 'json') return readJsonArray(shape, chunks, { at, encoding });
  if (format === 'ndjson') return readNdjson(shape, chunks, { encoding });
  if (format === 'json-seq') return readJsonSequence(shape, chunks, { encoding });
  const ofCsv = Object.entries(options).filter(([name]) => name !== 'from' && name !== 'at');
  return readCsv(shape, chunks, Object.fromEntries(ofCsv));
}
