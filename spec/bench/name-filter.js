/** A RegExp for the names that match any of the patterns, or for all names if there are none. */
export function nameFilter(patterns) {
  return new RegExp(patterns.join('|'));
}
