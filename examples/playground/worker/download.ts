// A download reads the file again, so that no records are held in memory until one is asked for.
import type { Result } from 'neverthrow';
import type { StructError } from 'structable';
import { oks } from 'structable/stream';
import {
  formatNamed,
  ndjsonRejectsEncoder,
  piecesOf,
  csvRejectsEncoder,
  writingOptionsOf,
  type OpenedFile,
} from '../library.js';
import type { Counts, Download, Input } from '../messages.js';
import { evaluateDefinition, type Definition } from './definition.js';
import { openRecords } from './source.js';
import { linesOf, pageWording } from './wording.js';

const PART_LENGTH = 2 ** 20;

type Results = AsyncIterable<Result<unknown, StructError>>;

/** The results of a file. Throws unless they are complete, and as many as the page shows. */
async function* resultsOf(opened: OpenedFile, expected: Counts): Results {
  let cleanCount = 0;
  let rejectCount = 0;
  for await (const result of opened.read()) {
    if (result.isOk()) cleanCount++;
    else if (result.error.fatal) throw result.error;
    else rejectCount++;
    yield result;
  }
  if (cleanCount !== expected.cleanCount || rejectCount !== expected.rejectCount) {
    throw new Error(
      'The definition gave other results this time. Look for a check that depends on the time or on chance.',
    );
  }
}

async function* cleanText(
  results: Results,
  definition: Definition,
  format: string,
): AsyncGenerator<string> {
  const options = writingOptionsOf({}, definition);
  const encoder = formatNamed(format)?.write?.encoder(definition.shape, options, format);
  if (!encoder) throw new Error(`The format ${format} cannot be written.`);
  const records = oks(results, () => undefined);
  for await (const batch of piecesOf(encoder, records).batches()) {
    for (const piece of batch) {
      if (piece.isOk()) continue;
      const { position, fatal, cause } = piece.error;
      if (fatal) throw cause instanceof Error ? cause : piece.error;
      const message = linesOf(piece.error).join('\n');
      throw new Error(`Clean record ${position?.record ?? 1} cannot be written: ${message}`);
    }
    yield batch.map((piece) => piece.unwrapOr('')).join('');
  }
}

/** What the command writes for `--rejects-csv` or for `--rejects`. */
async function* rejectsText(
  results: Results,
  opened: OpenedFile,
  fileName: string,
  format: string,
): AsyncGenerator<string> {
  const { encoderFor, tail } =
    format === 'csv' ? csvRejectsEncoder(pageWording, false) : ndjsonRejectsEncoder(pageWording);
  const encode = encoderFor(opened, fileName);
  for await (const result of results) if (result.isErr()) yield encode(result.error);
  yield tail?.() ?? '';
}

/** All the clean records or all the rejects of a file. Throws rather than leave one out. */
export async function download(
  { file, code }: Input,
  { records, format }: Download,
  expected: Counts,
): Promise<Blob> {
  const definition = await evaluateDefinition(code);
  const opened = await openRecords(file, definition);
  const results = resultsOf(opened, expected);
  const pieces =
    records === 'clean'
      ? cleanText(results, definition, format)
      : rejectsText(results, opened, file.name, format);
  // The browser keeps a Blob outside the JavaScript heap.
  const parts: Blob[] = [];
  let text = '';
  for await (const piece of pieces) {
    text += piece;
    if (text.length < PART_LENGTH) continue;
    parts.push(new Blob([text]));
    text = '';
  }
  return new Blob([...parts, text]);
}
