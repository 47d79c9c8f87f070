import { nodeOf } from '../../interpreter/node.js';
import { ByteWriter, Writer } from '../../json/writer.js';
import {
  settingsOf,
  SIMPLIFY_OPTIONS,
  STREAM_OPTIONS,
  type SimplifyOptions,
  type StreamOptions,
} from '../../model/settings.js';
import type { Input, Shape } from '../../model/shape.js';
import type { Encoder } from '../encoder.js';
import type { Items } from '../source.js';
import { piecesOf, type Pieces } from '../write.js';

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
    byteWriterFor(output) {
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
