// Chooses the format and the options of the command's output.
import { warm } from '../../engine/codegen.js';
import type { FileFormat } from '../../files/file-format.js';
import {
  extensionOf,
  formatByExtension,
  formatNamed,
  pickOptions,
} from '../../files/format-list.js';
import { NDJSON } from '../../files/json.js';
import { writingOptionsOf } from '../../files/open-file.js';
import { nodeOf } from '../../interpreter/node.js';
import { infoOf } from '../../model/inspect.js';
import { misuse } from '../../model/options.js';
import { EncodedOutput } from '../../stream/encoder.js';
import type { Sink } from '../../stream/sink.js';
import type { ConformCommand } from '../arguments.js';
import type { LoadedDefinition } from '../load-definition.js';
import { rawWriterOf } from './raw-writer.js';

/** A command's output. */
export interface EncodedRecords {
  readonly encoded: EncodedOutput;
  /** Adds the raw records of a flat table, if the output is NDJSON. */
  readonly addRaw: Sink['addRaw'] | undefined;
}

/**
 * The bytes of a command's output, if its input is in the format `from`. `--to` takes precedence over
 * the output's extension.
 */
export function encodedOutputOf(
  command: ConformCommand,
  definition: LoadedDefinition,
  from?: FileFormat,
): EncodedRecords {
  const { output = '-', to, input, writing } = command;
  const { shape, rowShape } = definition;
  if (nodeOf(shape).isRestricted) {
    misuse('the definition', 'it has a restricted field, so export view(shape, name) instead');
  }
  const named = formatNamed(to) ?? formatByExtension(output);
  if (named && !named.write) {
    misuse(
      `-o ${output}`,
      `the format ${named.name} cannot be written; name the file .csv instead`,
    );
  }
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
  const encoded = new EncodedOutput(
    encoder(format.table ? rowShape : shape, options, extensionOf(output)),
  );
  // The raw writer knows only the declared keys.
  const takesRaw =
    format === NDJSON && options.unknownKeys !== 'keep' && warm(nodeOf(shape), Infinity);
  return { encoded, addRaw: takesRaw ? rawWriterOf(infoOf(shape), encoded.buffer) : undefined };
}
