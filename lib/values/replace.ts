/** Each piece of a string takes far more memory than its text, so only this many are held at once. */
const MOST_PIECES = 2 ** 14;

/**
 * Replaces every match of a global pattern, which must not match empty text. `String.replace` keeps
 * some 50 bytes for each match, so a record of the largest size could exhaust the memory.
 */
export function replaceMatches(
  text: string,
  pattern: RegExp,
  replace: (match: string, index: number) => string,
): string {
  if (text.length < MOST_PIECES) return text.replace(pattern, replace);
  const pieces: string[] = [];
  let joined = '';
  let start = (pattern.lastIndex = 0);
  for (let match; (match = pattern.exec(text)); start = pattern.lastIndex) {
    if (
      pieces.push(text.slice(start, match.index), replace(match[0], match.index)) >= MOST_PIECES
    ) {
      joined += pieces.splice(0).join('');
    }
  }
  return joined + pieces.join('') + text.slice(start);
}
