import type { Result } from 'neverthrow';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { Writer } from '../json/writer.js';
import type { Requirements } from '../model/options.js';
import { CALL_OPTIONS, DEFAULTS, settingsOf, type Options } from '../model/settings.js';
import type { Input, Shape } from '../model/shape.js';

/** The options of `stringify`. */
export interface StringifyOptions extends Options {
  /** The indentation: a number of spaces, or a string of whitespace. */
  readonly space?: number | string | undefined;
}

const STRINGIFY_OPTIONS: Requirements = {
  ...CALL_OPTIONS,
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
export function stringify<S extends Shape>(
  shape: S,
  value: NoInfer<Input<S>>,
  options?: StringifyOptions,
): Result<string, StructError> {
  const node = nodeOf(shape, 'stringify');
  const runner =
    options === undefined
      ? ((node.runners.stringify ??= new Writer(node, 'simplify', DEFAULTS)) as Writer)
      : new Writer(node, 'simplify', settingsOf('stringify', options, STRINGIFY_OPTIONS));
  return runner.run(value) as Result<string, StructError>;
}
