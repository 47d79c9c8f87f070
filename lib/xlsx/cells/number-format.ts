// What a number format says about the meaning of its cell: a date, a time, or digits with leading zeros.

/** What a format shows of a serial date. A `'duration'` does not start again after 24 hours. */
export type DateType = 'day' | 'timestamp' | 'time' | 'duration';

/** The meaning of a number format. With no property, its cell is a plain number. */
export interface NumberFormat {
  readonly dateType?: DateType;
  /** Set if it shows leading zeros, as `00000` does. It returns an integer as it is shown. */
  readonly showPadded?: (integer: string) => string;
  /** Set if it has conditions, as `[<1]h:mm;0` has. It returns the meaning for one number. */
  readonly sectionFor?: (number: number) => NumberFormat;
}

const PLAIN: NumberFormat = {};

/** The ids of the built-in date formats, including those of East Asian and Thai locales. */
const BUILT_IN: Readonly<Record<DateType, readonly number[]>> = {
  day: [
    14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81,
  ],
  timestamp: [22, 77],
  time: [18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 75, 76, 78, 80],
  duration: [46, 79],
};

const BY_ID = /* @__PURE__ */ new Map(
  Object.entries(BUILT_IN).flatMap(([dateType, ids]) =>
    ids.map((id) => [id, { dateType } as NumberFormat] as const),
  ),
);

/** The format that has this id, where the workbook does not define it. */
export function builtInFormat(id: number): NumberFormat {
  return BY_ID.get(id) ?? PLAIN;
}

/** Quoted text, brackets, an escape, a space or a fill of some character, a keyword, or one character. */
const TOKEN = /"[^"]*"?|\[[^\]]*\]?|[\\_*].?|General|Standard|AM\/PM|A\/P|./gisu;

const ELAPSED = /^\[(?:h+|m+|s+)\]$/i;

const CONDITION = /\[([<>=]{1,2})([^\]]{1,32})\]/;

/** A code has sections for positive numbers, negative numbers, zero and text. */
const MOST_SECTIONS = 4;

/** The tokens of each part of a code, which a semicolon ends. */
function sectionsOf(code: string): string[][] {
  const sections: string[][] = [[]];
  for (const [token] of code.matchAll(TOKEN)) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  return sections.slice(0, MOST_SECTIONS);
}

/** The characters of a section that are not quoted or escaped, in lower case. */
function symbolsOf(section: readonly string[]): string {
  return section
    .filter((token) => token.length === 1)
    .join('')
    .toLowerCase();
}

function dateTypeOf(section: readonly string[]): DateType | undefined {
  if (section.some((token) => ELAPSED.test(token))) return 'duration';
  const symbols = symbolsOf(section).replace(/s[.,]0+/g, 's');
  // Letters beside the digits of a number are a unit, as in `0 days`.
  if (/[0#?]/.test(symbols) || section.some((token) => /^(?:General|Standard)$/i.test(token))) {
    return undefined;
  }
  // Beside hours or seconds, `m` is minutes.
  if (/[hs]/.test(symbols)) return /[yd]|mmm/.test(symbols) ? 'timestamp' : 'time';
  return /[ydm]/.test(symbols) ? 'day' : undefined;
}

function isPlaceholder(token: string): boolean {
  return token === '0' || token === '#';
}

/** Whether a section shows an integer with leading zeros, which may be literal text, as in `\0###`. */
function padsWithZeros(section: readonly string[]): boolean {
  const symbols = symbolsOf(section);
  const prefix = section
    .slice(0, Math.max(section.findIndex(isPlaceholder), 0))
    .map(literalOf)
    .join('');
  return (/0.*[0#]/.test(symbols) || prefix.includes('0')) && !/[.,%e/?@]/.test(symbols);
}

function literalOf(token: string): string {
  if (/^[_*[]/.test(token)) return '';
  return token.startsWith('"') ? token.replaceAll('"', '') : token.replace(/^\\/, '');
}

/** An integer as a section shows it. Its digits fill the placeholders from the right. */
function shownBy(section: readonly string[], integer: string): string {
  const first = section.findIndex(isPlaceholder);
  const firstZero = section.indexOf('0');
  const digits = Array.from(integer.replace('-', ''));
  const text = section.reduceRight((right, token, index) => {
    if (!isPlaceholder(token)) return literalOf(token) + right;
    const own = index === first ? digits.join('') : digits.pop();
    return (own || (firstZero >= 0 && index >= firstZero ? '0' : '')) + right;
  }, '');
  return (integer.startsWith('-') ? '-' : '') + text.trim();
}

function meaningOf(section: readonly string[]): NumberFormat {
  const dateType = dateTypeOf(section);
  if (dateType) return { dateType };
  if (!padsWithZeros(section)) return PLAIN;
  return { showPadded: (integer) => shownBy(section, integer) };
}

/** Makes the test of whether a section has no condition, or one such as `[<=99999]` that a number meets. */
function conditionOf(section: readonly string[]): (number: number) => boolean {
  const [, operator, bound] =
    CONDITION.exec(section.filter((token) => token[0] === '[').join('')) ?? [];
  return (number) =>
    operator?.includes(number < Number(bound) ? '<' : number > Number(bound) ? '>' : '=') ?? true;
}

/** The meaning of a format code, such as `dd/mm/yyyy` or `00000`. */
export function parseNumberFormat(code: string): NumberFormat {
  const sections = sectionsOf(code);
  if (!CONDITION.test(code)) return meaningOf(sections[0] as string[]);
  const choices = sections.map((section) => ({
    applies: conditionOf(section),
    meaning: meaningOf(section),
  }));
  return {
    sectionFor: (number) => choices.find(({ applies }) => applies(number))?.meaning ?? PLAIN,
  };
}
