import { Ok, type Result } from 'neverthrow';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { Writer } from '../json/writer.js';
import {
  settingsOf,
  SIMPLIFY_OPTIONS,
  STREAM_OPTIONS,
  type SimplifyOptions,
  type StreamOptions,
} from '../model/settings.js';
import type { Input, Shape } from '../model/shape.js';
import { isFatal, type Batch } from './batch.js';
import { ConvertingFeed } from './converting-feed.js';
import { resultsOf, type Results } from './results.js';
import { SourceReader, type Items } from './source.js';

/** Encodes a file, one record at a time. */
export interface Encoder {
  /** What comes before the records. */
  readonly head?: string | undefined;
  readonly encode: (record: unknown) => Result<string, StructError>;
  /** What comes after the records. */
  readonly tail?: () => string;
}

/** Encodes records as the text pieces of a file. */
export function piecesOf(
  { head, encode, tail }: Encoder,
  records: Items<unknown>,
  options?: StreamOptions,
): Results<string> {
  const reader = new SourceReader(records);
  const piece = (text: string): Batch => ({ first: 0, results: [new Ok(text)] });
  async function* batches(): AsyncGenerator<Batch> {
    if (head) yield piece(head);
    for await (const batch of new ConvertingFeed(reader, encode, options)) {
      if (tail && isFatal(batch.results.at(-1))) {
        // A fatal Err comes last, so the file is finished before it.
        yield { ...batch, results: batch.results.toSpliced(-1, 0, new Ok(tail())) };
        return;
      }
      yield batch;
    }
    if (tail) yield piece(tail());
  }
  const feed = reader.closedBy(batches());
  return resultsOf(() => feed);
}

/** Makes a function that writes a record as JSON, and wraps it with `frame`. */
function framing(
  where: string,
  shape: Shape,
  options: unknown,
  frame: (text: string) => string,
): Encoder['encode'] {
  const node = nodeOf(shape, where);
  const writer = new Writer(
    node,
    'simplify',
    settingsOf(where, options, node.settings, { ...STREAM_OPTIONS, ...SIMPLIFY_OPTIONS }),
  );
  return (record) => writer.run(record).map((text) => frame(text as string));
}

/** The encoder of `writeNdjson`. */
export function ndjsonEncoder(shape: Shape, options?: StreamOptions): Encoder {
  return { encode: framing('writeNdjson', shape, options, (text) => `${text}\n`) };
}

/** The encoder of `writeJsonArray`. */
export function arrayEncoder(shape: Shape, options?: StreamOptions): Encoder {
  let count = 0;
  const frame = (text: string): string => `${count++ === 0 ? '[' : ','}\n${text}`;
  return {
    encode: framing('writeJsonArray', shape, options, frame),
    tail: () => (count === 0 ? '[]\n' : '\n]\n'),
  };
}

/**
 * Serializes records as NDJSON (JSON Lines), and yields the text in pieces. An invalid record
 * yields an Err; the Ok pieces form a valid file.
 */
export function writeNdjson<S extends Shape>(
  shape: S,
  records: Items<NoInfer<Input<S>>>,
  options?: StreamOptions & SimplifyOptions,
): Results<string> {
  return piecesOf(ndjsonEncoder(shape, options), records, options);
}

/**
 * Serializes records as a JSON array with one item per line, and yields the text in pieces. An
 * invalid record yields an Err; the Ok pieces form a valid file even if the source fails.
 */
export function writeJsonArray<S extends Shape>(
  shape: S,
  records: Items<NoInfer<Input<S>>>,
  options?: StreamOptions & SimplifyOptions,
): Results<string> {
  return piecesOf(arrayEncoder(shape, options), records, options);
}
