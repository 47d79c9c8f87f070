import type { Result } from 'neverthrow';
import type { Outcome, Runner } from '../engine/runner.js';
import { runnerWith } from '../engine/shape-runners.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { DocumentReader } from '../json/document-reader.js';
import { textOf } from '../json/text.js';
import { Writer } from '../json/writer.js';
import type { Requirements } from '../model/options.js';
import {
  settingsOf,
  SIMPLIFY_OPTIONS,
  type Options,
  type SimplifyOptions,
} from '../model/settings.js';
import type { Infer, Input, Shape } from '../model/shape.js';
import { isBytes } from '../values/brands.js';

const readers = new WeakMap<Runner, DocumentReader<Outcome>>();

function addReader(runner: Runner): DocumentReader<Outcome> {
  const reader = new DocumentReader(runner, true, (input, walk) =>
    walk ? runner.runWith(walk, input) : runner.run(input),
  );
  readers.set(runner, reader);
  return reader;
}

/**
 * Parses JSON text or bytes, and conforms it to a rich value. Returns a `Result`. Numbers are
 * validated by their written digits, before any rounding. For data that is already parsed, use
 * `conform`.
 */
export function parse<S extends Shape>(
  shape: S,
  textOrBytes: string | Uint8Array,
  options?: Options,
): Result<Infer<S>, StructError> {
  const node = nodeOf(shape, 'parse');
  const runner = runnerWith(node, 'conform', settingsOf('parse', options, node.settings));
  const reader = readers.get(runner) ?? addReader(runner);
  if (!isBytes(textOrBytes)) return reader.readPlainly(textOf(textOrBytes));
  reader.prepare(0);
  return reader.readQuickly(textOrBytes) ?? reader.readPlainly(textOf(textOrBytes));
}

/**
 * The options of `stringify`. `Omits` is the type of `omitDefaults`. Its default is `false`, so that
 * `simplify` returns the full simple form when it is given these options.
 */
export interface StringifyOptions<
  Omits extends boolean | undefined = false,
> extends SimplifyOptions<Omits> {
  /** The indentation: a number of spaces, or a string of whitespace. */
  readonly space?: number | string | undefined;
}

const STRINGIFY_OPTIONS: Requirements = {
  ...SIMPLIFY_OPTIONS,
  space: [
    'a number or whitespace',
    (space) =>
      typeof space === 'number' || (typeof space === 'string' && /^[ \t\r\n]*$/.test(space)),
  ],
};

/**
 * Validates a rich value and serialises it to JSON text, with keys in declared order. Returns a
 * `Result`.
 */
// Its type parameters are those of `simplify`, so that a union of the two can be called.
export function stringify<S extends Shape, Omits extends boolean | undefined = false>(
  shape: S,
  value: NoInfer<Input<S>>,
  options?: StringifyOptions<Omits>,
): Result<string, StructError> {
  const node = nodeOf(shape, 'stringify');
  const runner =
    options === undefined
      ? ((node.runners.stringify ??= new Writer(node, 'simplify', node.settings)) as Writer)
      : new Writer(
          node,
          'simplify',
          settingsOf('stringify', options, node.settings, STRINGIFY_OPTIONS),
        );
  return runner.run(value) as Result<string, StructError>;
}
