// A way to convert a file without making the strings and dates that would only be written again.
import type { StructError } from '../errors/struct-error.js';

/** The longest text that a raw record has as a span. */
export const LONGEST_SPAN = 128;

/** A span is the number `start * SPAN_UNIT + length`. */
export const SPAN_UNIT = 256;

/** The placeholder in the results for a record that a sink has consumed. */
export const TAKEN: unique symbol = /* @__PURE__ */ Symbol('taken');

/** Consumes the valid records of a flat table in order, as they are read. */
export interface Sink {
  /** Adds a rich record, or returns an error. */
  readonly add: (record: unknown) => StructError | undefined;
  /**
   * Adds a raw record, or returns false. A raw record is like a rich one, but a date may be its
   * time as a number, and a `str` may be a span of `input` that is printable ASCII with no double
   * quote.
   */
  readonly addRaw: (record: object, input: DataView) => boolean;
}
