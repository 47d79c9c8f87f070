import type { Result } from 'neverthrow';
import type { Json, ReadonlyJson } from '../values/json.js';
import type { LossTest, Test } from './scalar.js';

/**
 * Converts between a rich `T` and its serialised form `Wire`. Both functions also receive the
 * field's kind.
 */
export interface FormatType<T = unknown, Wire = Json> {
  /** A description of valid input, which follows the word "expected" in a message. */
  readonly name: string;
  /** The kinds that it applies to. Using it on any other throws a `TypeError`. Default: all. */
  readonly kinds?: readonly string[];
  /**
   * The JSON type that it writes. With `'number'`, `read` receives text only while coercion is on.
   */
  readonly wire?: 'string' | 'number';
  /** The JSON Schema of its output, for schema export. Default: the type that `wire` names. */
  readonly jsonSchema?: Readonly<Record<string, ReadonlyJson>>;
  /** Parses the input. Returns `ok(value)` or `err('why')`. */
  read(input: unknown, kind: string): Result<T, unknown>;
  /**
   * Serialises a value. Returns `ok(wire)`, or `err('why')` if it cannot be written without loss.
   */
  write(value: T, kind: string): Result<Wire, unknown>;
}

/** A format, for the field options `format` and `accept`. Create a custom one with `formatType`. */
export interface Format<T = unknown, Wire = Json> extends FormatType<T, Wire> {
  /**
   * Applies a field's formats to its kind. It lives here so that bundles without formats omit it.
   */
  readonly '~respell': unknown;
}

/** The test of a format that only validates text and never changes it. */
export function textTestOf(format: Format | undefined): Test | undefined {
  return (format as { test?: Test } | undefined)?.test;
}

/** Returns the reason why a format rejects a value, if it does. */
export type Limit<T> = (value: T) => string | undefined;

/** The limit that a format sets on every value that is read, including input that is a number. */
export function limitOf(format: Format): Limit<never> | undefined {
  return (format as { '~limit'?: Limit<never> })['~limit'];
}

/** The test of what a format loses: its own, or else for a built-in one that of the field's kind. */
export function lossTestOf(format: Format, ofKind: LossTest | undefined): LossTest | undefined {
  return (
    (format as { '~lossIn'?: LossTest })['~lossIn'] ?? ('~isPure' in format ? ofKind : undefined)
  );
}
