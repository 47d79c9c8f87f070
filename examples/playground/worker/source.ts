// Opens a file: detects its format, and tells the page which options apply to it.
import { GENERAL_OPTIONS, READ_FROM } from '../controls.js';
import { CHUNK_BYTES, chunkAt, chunksOf, isRejectsTable } from '../file-chunks.js';
import {
  detectFormat,
  FILE_FORMATS,
  formatImpliedBy,
  formatNamed,
  LAYOUT_OPTIONS,
  openFile,
  openWorkbook,
  SourceReader,
  worksheetsAmong,
  type FileFormat,
  type OpenedFile,
} from '../library.js';
import type { Definition, ModuleExports } from './definition.js';
import { reply, throttledReply } from './reply.js';

const PROGRESS_INTERVAL = 100;

/** A sheet has no short rows, and no escaped formulas. */
const NOT_FOR_SHEETS = ['shortRows', 'escapeFormulas'];

/** A table of rejects has a layout of its own, whatever the original had. */
const NOT_FOR_REJECTS = [...LAYOUT_OPTIONS, 'encoding', READ_FROM];

/** A file whose format is known. */
export interface Source {
  readonly format: FileFormat;
  /** The text of the first chunk. */
  readonly start: string;
  /** Reads the file from its start, and tells the page how far it has come. */
  readonly chunks: () => AsyncIterable<Uint8Array>;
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

/** The names of a workbook's sheets. If it cannot be opened, reading it will say why. */
async function sheetNamesOf(file: File): Promise<string[]> {
  const sheets = await openWorkbook(new SourceReader(chunksOf(file)), Infinity).catch(() => []);
  return worksheetsAmong(sheets).map(({ name }) => name);
}

/** The options, such as `at`, that would turn a file of one JSON format into another. */
function optionsThatImplyFormats(fileName: string, start: string): string[] {
  return FILE_FORMATS.flatMap((format) =>
    detectFormat(fileName, start, true, format) === format ? (format.impliedBy ?? []) : [],
  );
}

/** Looks at the start of a file. Throws if it is empty, or neither text nor a workbook. */
export async function openSource(
  file: File,
  { readOptions, readFrom }: ModuleExports,
): Promise<Source> {
  const bytes = await chunkAt(file, 0);
  const start = new TextDecoder(markedEncoding(bytes) ?? readOptions.encoding).decode(bytes);
  if (file.size <= CHUNK_BYTES && start.trim() === '') throw new Error('The file is empty.');
  const isRejects = await isRejectsTable(file);
  // For the command, a file's extension overrules the module. Here, the control has the last word.
  const detected = detectFormat(file.name, start, true, readFrom ?? formatImpliedBy(readOptions));
  const format = isRejects ? formatNamed('csv') : (readFrom ?? detected);
  if (isBinary(start) && !format?.isBinary && !isRejects) {
    throw new Error(
      'This is not a text file. Save an older workbook as .xlsx, and unpack an archive first. For UTF-16 text with no byte-order mark, set the reading option “Encoding”.',
    );
  }
  if (!format) {
    throw new Error('The file starts with blank text. Set the reading option “Format”.');
  }

  const hasSheets = 'sheet' in format.options;
  const excluded = isRejects ? NOT_FOR_REJECTS : hasSheets ? NOT_FOR_SHEETS : [];
  const options = [
    ...GENERAL_OPTIONS,
    ...Object.keys(format.options),
    ...(format.table || readFrom ? [] : optionsThatImplyFormats(file.name, start)),
  ].filter((name) => !excluded.includes(name));
  const sheets = hasSheets ? await sheetNamesOf(file) : [];
  const facts = { format: format.name, needsFromFlag: format !== detected, options, sheets };
  reply({ type: 'facts', facts });

  const send = throttledReply(PROGRESS_INTERVAL);
  const onProgress = (fraction: number): void => {
    send(() => ({ type: 'progress', fraction }));
  };
  return { format, start, chunks: () => chunksOf(file, onProgress) };
}

/** Opens a file for its records, as the command does. With `needsSummary`, its drift has the ignored keys too. */
export async function openRecords(
  file: File,
  definition: Definition,
  { needsSummary = false } = {},
): Promise<OpenedFile> {
  const { format, chunks } = await openSource(file, definition);
  return openFile({ format, chunks: chunks() }, { needsSummary }, definition);
}
