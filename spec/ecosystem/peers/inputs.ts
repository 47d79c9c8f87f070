// Inputs that the tests of several tables share.

export const DATE = new Date('2024-03-05T10:00:00Z');
export const FUNCTION = (): void => undefined;
export const UUID_V4 = '123e4567-e89b-42d3-a456-426614174000';
export const UUID_V7 = '123e4567-e89b-72d3-a456-426614174000';

/** Values that JSON cannot represent, other than `undefined`. */
export const NOT_JSON = [NaN, Infinity, 1n, DATE, FUNCTION, new Map(), new Set()];

/** Every comparison also runs on these, to find differences that the page does not state. */
export const AWKWARD = [
  ...[null, undefined, true, false, 0, 1, -1, 1.5, '', ' ', '1', '😀'],
  ...[[], [null], {}, { unknown: 1 }],
  ...NOT_JSON,
];

/** A linked list of this many objects: `{ next: { next: null } }`. */
export function chain(length: number): unknown {
  return length === 0 ? null : { next: chain(length - 1) };
}
