import { Ok, type Result } from 'neverthrow';
import type { Outcome } from '../engine/runner.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { Writer } from '../json/writer.js';
import { settingsOf, type Options } from '../model/settings.js';
import type { Input, Shape } from '../model/shape.js';
import { convertEach } from './conform-all.js';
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
  options?: Options,
): Results<string> {
  const reader = new SourceReader(records);
  async function* batches(): AsyncGenerator<Outcome[]> {
    if (head) yield [new Ok(head)];
    for await (const batch of convertEach(reader, encode, options)) {
      const last = batch.at(-1);
      if (tail && last?.isErr() && last.error.fatal) {
        // The Err of a failing source comes last, so the file is finished before it.
        yield batch.toSpliced(-1, 0, new Ok(tail()));
        return;
      }
      yield batch;
    }
    if (tail) yield [new Ok(tail())];
  }
  return resultsOf(batches(), reader);
}

/** Makes a function that writes a record as JSON, and wraps it with `frame`. */
function framing(
  where: string,
  shape: Shape,
  options: unknown,
  frame: (text: string) => string,
): Encoder['encode'] {
  const writer = new Writer(nodeOf(shape, where), 'simplify', settingsOf(where, options));
  return (record) => writer.run(record).map((text) => frame(text as string));
}

/** The encoder of `writeNdjson`. */
export function ndjsonEncoder(shape: Shape, options?: Options): Encoder {
  return { encode: framing('writeNdjson', shape, options, (text) => `${text}\n`) };
}

/** The encoder of `writeJsonArray`. */
export function arrayEncoder(shape: Shape, options?: Options): Encoder {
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
  options?: Options,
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
  options?: Options,
): Results<string> {
  return piecesOf(arrayEncoder(shape, options), records, options);
}
