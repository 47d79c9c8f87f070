// Comparing, copying and replacing text.
/**
 * Normalises text for comparison, so that letter case, the encoding of accents and the kind of
 * space do not matter. The result is in upper case, where the Turkish `i` and `ı` coincide.
 */
export function foldText(text: string): string {
  if (/^\p{ASCII}*$/u.test(text)) return text.toUpperCase();
  return (
    text
      .normalize('NFD')
      .toUpperCase()
      // In capitals, Turkish puts a dot on the I, and Greek drops or changes its accents.
      .replace(/(?<=I)\u0307|(?<=\p{Script=Greek})\p{M}+/gu, '')
      .replace(/\p{Zs}/gu, ' ')
  );
}

/**
 * A copy of some text to keep. In V8 a slice holds on to the string that it was cut from, so a
 * cache of short cells could otherwise retain every row that they were in.
 */
export function copyString(text: string): string {
  return ` ${text}`.slice(1);
}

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
