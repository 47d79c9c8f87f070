// Compiles the `pattern` of an imported schema. Validators read it in Unicode mode, but many real
// patterns have syntax that is an error there, such as `\_` or a lone `{`.
import { messageOf } from '../../errors/preview.js';
import type { Path } from '../../index.js';
import { refuse } from '../translation.js';

/** An escape with its argument, a quantifier, a whole class, or one character. */
const TOKEN = /\\[pPu]\{[^{}]*\}|\\0[0-7]{1,2}|\\.|\{\d*,?\d*\}|\[(?:\\.|[^\\\]])*\]|./gsu;

const CLASS_TOKEN = /\\[pPu]\{[^{}]*\}|\\[0-3][0-7]{1,2}|\\.|./gsu;

/** An escape for a set of characters, which cannot be one end of a range. */
const SET = /^\\[dDsSwWpP]/;

/** The anchors of other languages. */
const ANCHORS: Readonly<Record<string, string>> = { '\\A': '^', '\\z': '$', '\\Z': '$' };

/** An escaped letter is left alone, since one such as `\h` means something else in another language. */
function withoutLegacyEscape(token: string): string {
  if (/^\\[0-3][0-7]{1,2}$/.test(token)) {
    return `\\x${parseInt(token.slice(1), 8).toString(16).padStart(2, '0')}`;
  }
  return /^\\[^a-zA-Z\d^$\\.*+?()[\]{}|/]$/u.test(token) ? token.slice(1) : token;
}

function unicodeClass(source: string): string {
  const tokens = source.match(CLASS_TOKEN) ?? [];
  const rewrite = (token: string, index: number): string => {
    const isBesideSet = [index - 1, index + 1].some((at) => SET.test(tokens[at] ?? ''));
    return token === '\\-' || (token === '-' && isBesideSet) ? '\\-' : withoutLegacyEscape(token);
  };
  return tokens.map(rewrite).join('');
}

/** Other languages may not end this class where JavaScript does: `[[:alpha:]`, `[a&&[^b]` or `[^]`. */
function hasAmbiguousEnd(token: string): boolean {
  return /^\[(?:\^?\]|.*\[)/s.test(token.replace(/\\./gs, '_'));
}

/** The same pattern in the syntax of Unicode mode. Whatever has no certain meaning stays an error. */
function inUnicodeSyntax(source: string): string {
  const tokens = source.match(TOKEN) ?? [];
  const literals = ['{', '}', '{}', ...(tokens.some(hasAmbiguousEnd) ? [] : [']'])];
  const rewrite = (token: string): string => {
    if (literals.includes(token)) return token.replace(/./g, '\\$&');
    if (token.startsWith('[')) return unicodeClass(token);
    return ANCHORS[token] ?? withoutLegacyEscape(token);
  };
  return tokens.map(rewrite).join('');
}

/** The regular expression of a pattern. Ends the import if it has no certain meaning in JavaScript. */
export function regExpOf(source: string, place: { readonly path: Path }): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    try {
      return new RegExp(inUnicodeSyntax(source), 'u');
    } catch (thrown) {
      refuse(
        place.path,
        `expected a JavaScript regular expression; ${messageOf(thrown)}`,
        'format',
      );
    }
  }
}
