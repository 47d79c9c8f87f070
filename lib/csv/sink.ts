// A way to convert a file without making the strings and dates that would only be written again.
import type { StructError } from '../errors/struct-error.js';

/** The longest text that a raw record has as a span. */
export const LONGEST_SPAN = 128;

/** A span is the number `start * SPAN_UNIT + length`. */
export const SPAN_UNIT = 256;

/** Stands in the results for a record that a sink has taken. */
export const TAKEN: unique symbol = /* @__PURE__ */ Symbol('taken');

/** Takes the good records of a flat table in order, as they are read. */
export interface Sink {
  /** Takes a rich record, or gives the reason why it cannot. */
  readonly add: (record: unknown) => StructError | undefined;
  /**
   * Takes a raw record, or gives false. That is a rich one in which a number may stand for the time
   * of a date, or in a `str` for a span of `input` that is printable ASCII with no double quote.
   */
  readonly addRaw: (record: object, input: DataView) => boolean;
}
