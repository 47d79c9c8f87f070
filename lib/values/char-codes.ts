// The character codes in numbers and timestamps.

/** `+` */
export const PLUS = 43;

/** `-` */
export const DASH = 45;

/** `.` */
export const DOT = 46;

/** `0` */
export const ZERO = 48;

/** `:` */
export const COLON = 58;

/** `T` */
export const T = 84;

/** `Z` */
export const Z = 90;

/** Stands for any other character: any number that it is part of comes out negative. */
const NO_DIGIT = -100_000;

/** The value of each digit, by its code. */
export const DIGITS = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, code) =>
  code >= ZERO && code <= ZERO + 9 ? code - ZERO : NO_DIGIT,
);
