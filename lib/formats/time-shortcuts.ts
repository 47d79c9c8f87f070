import type { Format } from '../model/format.js';

/** Returns the time that a date format would read, or `NaN` to leave the input to the format. */
export type TimeReader = (input: unknown) => number;

/** Keyed by the `read` function, so that a copy of a format with another `read` has no shortcut. */
const shortcuts = /* @__PURE__ */ new WeakMap<object, (kind: string) => TimeReader>();

/** Adds a fast path for common input to a date format. */
export function withShortcut<F extends Format<Date>>(
  format: F,
  readerFor: (kind: string) => TimeReader,
): F {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only a key
  shortcuts.set(format.read, readerFor);
  return format;
}

/** A format's fast path for a kind, if it has one. */
export function shortcutOf(format: Format, kind: string): TimeReader | undefined {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only a key
  return shortcuts.get(format.read)?.(kind);
}
