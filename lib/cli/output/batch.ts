// The output for one batch of records.
import { warm } from '../../engine/codegen.js';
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
import { infoOf } from '../../model/inspect.js';
import { misuse } from '../../model/options.js';
import type { StreamOptions } from '../../model/settings.js';
import { ByteEncoder } from '../../stream/encoder.js';
import type { Sink } from '../../stream/sink.js';
import type { ConformCommand } from '../arguments.js';
import type { LoadedDefinition } from '../load-definition.js';
import { callOptionsOf } from '../open-input.js';
import { rawWriterOf } from './raw-writer.js';

/** Gathers the output for some records. */
export class Batch {
  /** Lets the CSV reader add records by itself. */
  sink: Sink | undefined;

  constructor(readonly encoder: ByteEncoder) {}

  /** Adds a record, or returns an error if the output format cannot represent it. */
  readonly add = (record: unknown): StructError | undefined => {
    const result = this.encoder.write(record);
    return result.isErr() ? result.error : undefined;
  };

  /** Returns the output since the last call, at first the file's head. It is valid until the next `add`. */
  take(): Uint8Array {
    return this.encoder.take();
  }

  /** Returns the file's tail. */
  end(): Uint8Array {
    this.encoder.end();
    return this.take();
  }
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
  const batch = new Batch(
    new ByteEncoder(encoder(format.table ? rowShape : shape, options, extensionOf(output))),
  );
  // The raw writer knows only the declared keys.
  const takesRaw =
    format === NDJSON && options.unknownKeys !== 'keep' && warm(nodeOf(shape), Infinity);
  const addRaw = takesRaw ? rawWriterOf(infoOf(shape), batch.encoder.output) : undefined;
  batch.sink = addRaw && { add: batch.add, addRaw };
  return batch;
}
