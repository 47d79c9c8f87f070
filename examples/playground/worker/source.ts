// Opens a file: detects its format, and reads it in chunks.
import type { Shape } from 'structable';
import type { ReadCsvOptions } from 'structable/csv';
import type { Results } from 'structable/stream';
import {
  detectFormat,
  formatImpliedBy,
  formatNamed,
  INPUT_FLAGS,
  optionsOf,
  overridden,
  pickOptions,
  PIPELINE_OPTIONS,
  type FileFormat,
} from '../library.js';
import type { Input, ReadingOptions } from '../messages.js';
import { columnsOf } from './columns.js';
import type { Definition } from './definition.js';
import { throttledReply } from './reply.js';

const CHUNK_BYTES = 2 ** 20;
const PROGRESS_INTERVAL = 100;

/** An input whose format is known. */
export interface Source {
  readonly file: File;
  readonly options: ReadCsvOptions;
  readonly format: FileFormat;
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

/** Text without the spaces around it, and without the quotes that a note gives it. */
function unquoted(text: string): string {
  return text.trim().replace(/^(['"])(.+)\1$/, '$2');
}

function parseOptions(texts: ReadingOptions): ReadCsvOptions {
  const values = INPUT_FLAGS.map(({ name, spec: { argument } }) => {
    const text = texts[name];
    if (text === undefined || argument === 'CHAR') return [name, text] as const;
    return [
      name,
      (argument === 'WORDS' ? text.split(',').map(unquoted).join() : unquoted(text)) || undefined,
    ] as const;
  });
  return optionsOf('Reading options', INPUT_FLAGS, Object.fromEntries(values));
}

/** Looks at the start of a file. The form overrides the definition's `readOptions`. Throws if it is empty, or neither text nor a workbook. */
export async function openSource(
  { file, options: texts }: Input,
  definition?: Definition,
): Promise<Source> {
  const options = overridden(definition?.readOptions ?? {}, parseOptions(texts), () =>
    definition ? columnsOf(definition.shape).map(({ path }) => path.join('.')) : [],
  );
  const bytes = await bytesAt(file, 0);
  const start = new TextDecoder(markedEncoding(bytes) ?? options.encoding).decode(bytes);
  if (file.size <= CHUNK_BYTES && start.trim() === '') throw new Error('The file is empty.');
  const format =
    formatNamed(texts.from) ?? formatImpliedBy(options) ?? detectFormat(file.name, start, true);
  if (isBinary(start) && !format?.isBinary) {
    throw new Error(
      'This is not a text file. Save an older workbook as .xlsx, and unpack an archive first. For UTF-16 text with no byte-order mark, choose the encoding in the reading options.',
    );
  }
  if (!format) {
    throw new Error('The file starts with blank text. Choose its format in the reading options.');
  }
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
  return format.read(
    shape,
    chunksOf(file),
    pickOptions(options, { ...PIPELINE_OPTIONS, ...format.options }),
  );
}
