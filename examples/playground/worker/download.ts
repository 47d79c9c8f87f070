// A download reads the file again, so that no records are held in memory until one is asked for.
import type { Shape } from 'structable';
import { oks } from 'structable/stream';
import { formatNamed, piecesOf } from '../library.js';
import type { Download, Input } from '../messages.js';
import { evaluateDefinition } from './definition.js';
import { openSource, readRecords, type Source } from './source.js';
import { linesOf } from './wording.js';

const PART_LENGTH = 2 ** 20;

async function* cleanText(shape: Shape, source: Source, format: string): AsyncGenerator<string> {
  const records = oks(readRecords(shape, source), () => undefined, { fatal: 'throw' });
  const encoder = formatNamed(format)?.write?.encoder(shape, {}, format);
  if (!encoder) throw new Error(`The format ${format} cannot be written.`);
  for await (const batch of piecesOf(encoder, records).batches()) {
    for (const piece of batch) {
      if (piece.isOk()) continue;
      const { position, fatal } = piece.error;
      const message = linesOf(piece.error).join('\n');
      throw new Error(
        fatal ? message : `Clean record ${position?.record ?? 1} cannot be written: ${message}`,
      );
    }
    yield batch.map((piece) => piece.unwrapOr('')).join('');
  }
}

/** The lines that `structable conform --rejects` writes. */
async function* rejectsText(shape: Shape, source: Source): AsyncGenerator<string> {
  const file = source.file.name;
  for await (const batch of readRecords(shape, source).batches()) {
    for (const result of batch) {
      if (result.isOk()) continue;
      const { fatal, position, raw, issues } = result.error;
      if (fatal) throw result.error;
      yield `${JSON.stringify({ file, ...position, text: raw, issues })}\n`;
    }
  }
}

/** All the clean records or all the rejects of a file. Throws rather than leave one out. */
export async function download(input: Input, code: string, what: Download): Promise<Blob> {
  const definition = evaluateDefinition(code);
  const { shape } = definition;
  const source = await openSource(input, definition);
  const pieces = what === 'rejects' ? rejectsText(shape, source) : cleanText(shape, source, what);
  // The browser keeps a Blob outside the JavaScript heap.
  const parts: Blob[] = [];
  let text = '';
  for await (const piece of pieces) {
    text += piece;
    if (text.length < PART_LENGTH) continue;
    parts.push(new Blob([text]));
    text = '';
  }
  return new Blob([...parts, text], { type: 'application/octet-stream' });
}
