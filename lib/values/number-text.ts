import { isObject } from './brands.js';
import { exactDouble, parseDecimal, type Decimal } from './decimal.js';

const BRAND = /* @__PURE__ */ Symbol.for('structable.NumberText');

/** A JSON number that a double may not represent exactly, kept as text until its field is known. */
export class NumberText {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return 'NumberText';
  }

  /** @internal */
  get [BRAND](): true {
    return true;
  }

  /** The double that has exactly these digits, if there is one. */
  exact(): number | undefined {
    return exactDouble(parseDecimal(this.text) as Decimal);
  }
}

/** The value of a JSON number: a double if that loses nothing, and otherwise its text. */
export function numberOf(text: string): number | NumberText {
  const written = new NumberText(text);
  const double = Number(text);
  const isKept =
    Math.abs(double) <= Number.MAX_SAFE_INTEGER &&
    (String(double) === text || written.exact() !== undefined);
  return isKept ? double : written;
}

/** Whether this is a `NumberText` from any copy of this package. */
export function isNumberText(value: unknown): value is NumberText {
  return isObject(value) && BRAND in value;
}
