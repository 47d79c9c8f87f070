import type { Result } from 'neverthrow';
import type { Json, ReadonlyJson } from '../values/json.js';
import type { Test } from './constraint.js';

/** How a rich `T` is written on the wire, as a `Wire`. Both functions also get the field's kind. */
export interface FormatType<T = unknown, Wire = Json> {
  /** What it takes, to follow the word "expected" in a message. */
  readonly name: string;
  /** The kinds that it suits; on any other it is a `TypeError`. Default: all. */
  readonly kinds?: readonly string[];
  /** What it writes. With `'number'`, text reaches `read` only while coercion is on. */
  readonly wire?: 'string' | 'number';
  /** Describes what it writes, for schema export. Default: the type that `wire` names. */
  readonly jsonSchema?: Readonly<Record<string, ReadonlyJson>>;
  /** Gives `ok(value)`, or `err('why')`. */
  read(input: unknown, kind: string): Result<T, unknown>;
  /** Gives `ok(wire)`, or `err('why')` for a value that it cannot write whole. */
  write(value: T, kind: string): Result<Wire, unknown>;
}

/** A value for the options `format` and `accept`. */
export interface Format<T = unknown, Wire = Json> extends FormatType<T, Wire> {
  /** Applies a field's formats to its kind. Formats bring this, so other bundles go without. */
  readonly '~respell': unknown;
}

/** The test of a format that only validates text, which is the same on the wire and off it. */
export function textTestOf(format: Format | undefined): Test | undefined {
  return (format as { test?: Test } | undefined)?.test;
}

/** Says why a format does not take a value, if it does not. */
export type Limit<T> = (value: T) => string | undefined;

/** The limit that a format sets on every value that is read, also on one that came as a number. */
export function limitOf(format: Format): Limit<never> | undefined {
  return (format as { '~limit'?: Limit<never> })['~limit'];
}
