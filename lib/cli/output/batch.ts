// The output for one batch of records.
import { warm } from '../../engine/codegen.js';
import { runnerWith } from '../../engine/shape-runners.js';
import type { StructError } from '../../errors/struct-error.js';
import type { FileFormat } from '../../files/file-format.js';
import {
  extensionOf,
  formatByExtension,
  formatNamed,
  pickOptions,
} from '../../files/format-list.js';
import { NDJSON } from '../../files/json.js';
import { withoutOptions } from '../../files/module-options.js';
import { nodeOf } from '../../interpreter/node.js';
import { misuse } from '../../model/options.js';
import { settingsOf, STREAM_OPTIONS, type StreamOptions } from '../../model/settings.js';
import type { Shape } from '../../model/shape.js';
import type { Sink } from '../../stream/sink.js';
import type { Encoder } from '../../stream/write.js';
import type { ConformCommand } from '../arguments.js';
import type { LoadedDefinition } from '../load-definition.js';
import { callOptionsOf } from '../open-input.js';
import { ndjsonWritersOf } from './ndjson-codegen.js';

/** Gathers the output for some records. */
export interface Batch extends Omit<Encoder, 'encode'> {
  /** Adds a record, or returns an error if the output format cannot represent it. */
  readonly add: (record: unknown) => StructError | undefined;
  /** Lets the CSV reader add records by itself. */
  readonly sink?: Sink | undefined;
  /** Returns the output added since the last call. Bytes are valid until the next `add`. */
  readonly take: () => string | Uint8Array;
}

/** The options of a call that do not apply to the output. */
const INPUT_ONLY = ['coerce', 'lossless', 'concurrency'];

/** The options of any call that apply to the output. */
export function writingOptionsOf(
  command: ConformCommand,
  definition: LoadedDefinition,
): StreamOptions {
  const call = callOptionsOf(command, definition);
  // A module that rejects unknown keys does so for its input, and looking for them again takes time.
  const isForReading = call.unknownKeys === 'reject' && !command.call.unknownKeys;
  return withoutOptions(call, isForReading ? [...INPUT_ONLY, 'unknownKeys'] : INPUT_ONLY);
}

/** The batch that gathers an encoder's text. */
function textBatch({ encode, ...ends }: Encoder): Batch {
  const pieces: string[] = [];
  return {
    ...ends,
    add(record) {
      const piece = encode(record);
      if (piece.isErr()) return piece.error;
      pieces.push(piece.value);
      return undefined;
    },
    take: () => pieces.splice(0).join(''),
  };
}

/** A faster batch for NDJSON, if the shape and the engine allow one. */
function ndjsonBatch(shape: Shape, options: StreamOptions): Batch | undefined {
  const node = nodeOf(shape);
  // The quick writers know only the declared keys.
  const isQuick = options.unknownKeys !== 'keep' && warm(node, Infinity);
  const writers = isQuick ? ndjsonWritersOf(shape) : undefined;
  if (!writers) return undefined;
  const { json, writeSimple, writeRaw } = writers;
  const runner = runnerWith(
    node,
    'simplify',
    settingsOf('conform', options, node.settings, STREAM_OPTIONS),
  );
  let length = 0;
  const add: Batch['add'] = (record) => {
    const simple = runner.run(record);
    if (simple.isErr()) return simple.error;
    length = writeSimple(length, simple.value, json);
    return undefined;
  };
  const addRaw: Sink['addRaw'] = (record, input) => {
    const end = writeRaw?.(length, record, json, input) ?? -1;
    length = Math.max(length, end);
    return end >= 0;
  };
  return {
    add,
    sink: writeRaw && { add, addRaw },
    take() {
      const bytes = json.bytes.subarray(0, length);
      length = 0;
      return bytes;
    },
  };
}

/**
 * The batch for a command's output, if its input is in the format `from`. `--to` takes precedence over
 * the output's extension.
 */
export function batchFor(
  command: ConformCommand,
  definition: LoadedDefinition,
  from?: FileFormat,
): Batch {
  const { output = '-', to, input, writing } = command;
  const { shape, rowShape } = definition;
  if (nodeOf(shape).isRestricted) {
    misuse('the definition', 'it has a restricted field, so export view(shape, name) instead');
  }
  const named = formatNamed(to) ?? formatByExtension(output);
  const format = named?.write ? named : NDJSON;
  const { options: specs, encoder } = format.write as Required<FileFormat>['write'];
  // A flag that the input has no use for is meant for the output. Scripts rely on two exceptions.
  const isForOutput = (name: string): boolean =>
    name === 'escapeFormulas' || (!!from && !(name in from.options) && name !== 'locale');
  const inherited = Object.fromEntries(Object.entries(input).filter(([name]) => isForOutput(name)));
  const options = {
    ...writingOptionsOf(command, definition),
    ...pickOptions({ ...inherited, ...writing }, specs),
  };
  const fast = format === NDJSON ? ndjsonBatch(shape, options) : undefined;
  return fast ?? textBatch(encoder(format.table ? rowShape : shape, options, extensionOf(output)));
}
