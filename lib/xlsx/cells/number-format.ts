// What a number format says about the meaning of its cell: a date, a time or a code.
import { copyString } from '../../values/strings.js';

/** What a format shows of a serial date. A `'duration'` does not start again after 24 hours. */
export type DateStyle = 'day' | 'timestamp' | 'time' | 'duration';

/** The meaning of a number format. With neither property, its cell is a plain number. */
export interface NumberFormat {
  readonly dateStyle?: DateStyle;
  /** Set if it shows leading zeros, as `00000` does. It returns an integer as it is shown. */
  readonly showCode?: (integer: string) => string;
}

const PLAIN: NumberFormat = {};

/** The ids of the built-in date formats, including those of East Asian and Thai locales. */
const BUILT_IN: Readonly<Record<DateStyle, readonly number[]>> = {
  day: [
    14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81,
  ],
  timestamp: [22, 77],
  time: [18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 75, 76, 78, 80],
  duration: [46, 79],
};

const BY_ID = /* @__PURE__ */ new Map(
  Object.entries(BUILT_IN).flatMap(([dateStyle, ids]) =>
    ids.map((id) => [id, { dateStyle } as NumberFormat] as const),
  ),
);

/** The format that has this id, where the workbook does not define it. */
export function builtInFormat(id: number): NumberFormat {
  return BY_ID.get(id) ?? PLAIN;
}

/** Excel allows 255 characters in a format code. */
const LONGEST_CODE = 1024;

/** Quoted text, brackets, an escape, a space or a fill of some character, a keyword, or one character. */
const TOKEN = /"[^"]*"?|\[[^\]]*\]?|[\\_*].?|General|AM\/PM|A\/P|./gisu;

const ELAPSED = /^\[(?:h+|m+|s+)\]$/i;

const CONDITION = /^\[([<>=]{1,2})(\d+)\]$/;

/** The tokens of each part of a code, which a semicolon ends. */
function sectionsOf(code: string): string[][] {
  const sections: string[][] = [[]];
  for (const [token] of code.slice(0, LONGEST_CODE).matchAll(TOKEN)) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  return sections;
}

/** The characters of a section that are not quoted or escaped, in lower case. */
function symbolsOf(section: readonly string[]): string {
  return section
    .filter((token) => token.length === 1)
    .join('')
    .toLowerCase();
}

function dateStyleOf(section: readonly string[]): DateStyle | undefined {
  if (section.some((token) => ELAPSED.test(token))) return 'duration';
  const symbols = symbolsOf(section).replace(/s[.,]0+/g, 's');
  // Letters beside the digits of a number are a unit, as in `0 days`.
  if (/[0#?]/.test(symbols) || section.some((token) => /^General$/i.test(token))) return undefined;
  // Beside hours or seconds, `m` is minutes.
  if (/[hs]/.test(symbols)) return /[yd]|mmm/.test(symbols) ? 'timestamp' : 'time';
  return /[ydm]/.test(symbols) ? 'day' : undefined;
}

function isPlaceholder(token: string): boolean {
  return token === '0' || token === '#';
}

/** Whether a section shows an integer with at least two digits, and nothing else but literal text. */
function padsWithZeros(section: readonly string[]): boolean {
  const symbols = symbolsOf(section);
  return /0.*[0#]/.test(symbols) && !/[.,%e/?@]/.test(symbols);
}

function literalOf(token: string): string {
  if (/^[_*[]/.test(token)) return '';
  return token.startsWith('"') ? token.replaceAll('"', '') : token.replace(/^\\/, '');
}

/** Puts digits into a section's placeholders, from the right. The first takes any that remain. */
function filled(section: readonly string[], digits: string): string {
  const first = section.findIndex(isPlaceholder);
  const firstZero = section.indexOf('0');
  let end = digits.length;
  return section
    .reduceRight((text, token, index) => {
      if (!isPlaceholder(token)) return literalOf(token) + text;
      const own = digits.slice(index === first ? 0 : Math.max(end - 1, 0), Math.max(end--, 0));
      return (own || (index >= firstZero ? '0' : '')) + text;
    }, '')
    .trim();
}

/** Whether a section has no condition, or one such as `[<=99999]` that a number meets. */
function appliesTo(section: readonly string[], number: number): boolean {
  const [, operator, bound] = section.map((token) => CONDITION.exec(token)).find(Boolean) ?? [];
  const relation = number < Number(bound) ? '<' : number > Number(bound) ? '>' : '=';
  return operator === undefined || operator.includes(relation);
}

/** The meaning of a format code, such as `dd/mm/yyyy` or `00000`. */
export function parseNumberFormat(code: string): NumberFormat {
  const sections = sectionsOf(code);
  const dateStyle = sections.map(dateStyleOf).find(Boolean);
  if (dateStyle) return { dateStyle };
  if (!sections.some(padsWithZeros)) return PLAIN;
  // Only the code is kept, since a workbook may have very many formats that no cell uses.
  return { showCode: codeShower(copyString(code.slice(0, LONGEST_CODE))) };
}

function codeShower(code: string): (integer: string) => string {
  let sections: string[][] | undefined;
  return (integer) => {
    const digits = integer.replace('-', '');
    const section = (sections ??= sectionsOf(code)).find((each) => appliesTo(each, Number(digits)));
    if (!section || !padsWithZeros(section)) return integer;
    return (digits === integer ? '' : '-') + filled(section, digits);
  };
}
