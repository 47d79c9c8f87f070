import type { Format } from '../model/format.js';

/** Gives the time that a date format would read, or `NaN` to leave the input to the format. */
export type TimeReader = (input: unknown) => number;

/** Kept by the `read` function, so that a copy of a format that replaces it has no shortcut. */
const shortcuts = /* @__PURE__ */ new WeakMap<object, (kind: string) => TimeReader>();

/** Gives a date format a fast path for its usual input. */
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
