import { isObject, tagOf } from './brands.js';
import { exactDouble, parseDecimal, type Decimal } from './decimal.js';

/** A JSON number that a double may not hold whole, kept as written until its field is known. */
export class NumberText {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return 'NumberText';
  }

  /** The double that has just these digits, if there is one. */
  exact(): number | undefined {
    return exactDouble(parseDecimal(this.text) as Decimal);
  }
}

/** Is this a `NumberText`, of any copy of this package? */
export function isNumberText(value: unknown): value is NumberText {
  return isObject(value) && tagOf(value) === 'NumberText';
}
