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
