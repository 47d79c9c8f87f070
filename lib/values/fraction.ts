// The CommonJS typings of fraction.js give its class as a value only.
import type Fraction from 'fraction.js';

/** A fraction.js `Fraction`. */
type FractionInstance = InstanceType<typeof Fraction>;

export type { FractionInstance as Fraction };
