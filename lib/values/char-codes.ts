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
