import { Ok } from 'neverthrow';
import { nodeOf } from '../interpreter/node.js';
import { ByteWriter, Writer } from '../json/writer.js';
import {
  settingsOf,
  SIMPLIFY_OPTIONS,
  STREAM_OPTIONS,
  type SimplifyOptions,
  type StreamOptions,
} from '../model/settings.js';
import type { Input, Shape } from '../model/shape.js';
import { isFatal, type Batch, type Feed } from './batch.js';
import { ConvertingFeed } from './converting-feed.js';
import { ByteEncoder, type Encoder } from './encoder.js';
import { readAlready, resultsOf, type Results } from './results.js';
import { SourceReader, type Items } from './source.js';
import { chunksOf } from './write-chunks.js';

/** What a writer returns: the text of a file in pieces, or else its bytes. It can be read once. */
export interface Pieces extends Results<string> {
  /**
   * Yields the UTF-8 of the same pieces, in chunks of about 64 kB of whole records. This is several
   * times as fast for JSON. Each chunk is a new array, and no record waits for a source that is idle.
   */
  bytes(): Results<Uint8Array>;
}

function textFeedOf(
  { head, encode, tail }: Encoder,
  reader: SourceReader<unknown>,
  options: StreamOptions,
): Feed {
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
  return reader.closedBy(batches());
}

/** Encodes records as the pieces of a file. */
export function piecesOf(
  encoder: Encoder,
  records: Items<unknown>,
  options: StreamOptions = {},
): Pieces {
  const reader = new SourceReader(records);
  let isClaimed = false;
  // A second consumer would get only some of the file, or none, and not know it.
  const claiming = (open: () => Feed) => (): Feed => {
    if (isClaimed) return readAlready(options);
    isClaimed = true;
    return open();
  };
  return {
    ...resultsOf(claiming(() => textFeedOf(encoder, reader, options))),
    bytes: () => resultsOf(claiming(() => chunksOf(new ByteEncoder(encoder), reader, options))),
  };
}

/** The text around each record of a JSON file. */
interface Framing {
  readonly beforeFirst: string;
  readonly beforeOthers: string;
  readonly after: string;
  /** The tail of a file that has records, and of one that has none. */
  readonly tails?: readonly [string, string];
}

const LINES: Framing = { beforeFirst: '', beforeOthers: '', after: '\n' };
const ARRAY: Framing = {
  beforeFirst: '[\n',
  beforeOthers: ',\n',
  after: '',
  tails: ['\n]\n', '[]\n'],
};

function jsonEncoder(
  where: string,
  shape: Shape,
  options: unknown,
  { beforeFirst, beforeOthers, after, tails }: Framing,
): Encoder {
  const node = nodeOf(shape, where);
  const known = { ...STREAM_OPTIONS, ...SIMPLIFY_OPTIONS };
  const settings = settingsOf(where, options, node.settings, known);
  const writer = new Writer(node, 'simplify', settings);
  let isEmpty = true;
  const before = (): string => (isEmpty ? beforeFirst : beforeOthers);
  const frame = (text: unknown): string => {
    const piece = before() + (text as string) + after;
    isEmpty = false;
    return piece;
  };
  return {
    encode: (record) => writer.run(record).map(frame),
    addingTo(output) {
      const byteWriter = new ByteWriter(node, settings, output);
      return (record) => {
        output.append(before());
        const result = byteWriter.run(record);
        output.append(after);
        isEmpty &&= result.isErr();
        return result;
      };
    },
    ...(tails && { tail: () => tails[isEmpty ? 1 : 0] }),
  };
}

/** The encoder of `writeNdjson`. */
export function ndjsonEncoder(shape: Shape, options?: StreamOptions): Encoder {
  return jsonEncoder('writeNdjson', shape, options, LINES);
}

/** The encoder of `writeJsonArray`. */
export function arrayEncoder(shape: Shape, options?: StreamOptions): Encoder {
  return jsonEncoder('writeJsonArray', shape, options, ARRAY);
}

/**
 * Serializes records as NDJSON (JSON Lines), and yields the text in pieces. An invalid record
 * yields an Err; the Ok pieces form a valid file.
 */
export function writeNdjson<S extends Shape>(
  shape: S,
  records: Items<NoInfer<Input<S>>>,
  options?: StreamOptions & SimplifyOptions,
): Pieces {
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
): Pieces {
  return piecesOf(arrayEncoder(shape, options), records, options);
}
