// Converts a name to another case style, as a value and as a type. Both must split words
// identically.

/** The case style of the keys that `renameKeys` sets. */
export type KeyStyle = 'snake_case' | 'kebab-case' | 'PascalCase' | 'SCREAMING_SNAKE_CASE';

const SEPARATORS = ['_', '-', ' '];

function isUpper(character: string): boolean {
  return character !== character.toLowerCase();
}

function isLower(character: string): boolean {
  return character !== character.toUpperCase();
}

/** A capital starts a word. In a run such as `HTMLParser` only the last does, but not in `IDs`. */
function startsWord(previous: string, character: string, rest: string): boolean {
  return isUpper(character) && (!isUpper(previous) || (isLower(rest.charAt(0)) && rest !== 's'));
}

function wordsOf(name: string): string[] {
  const words: string[] = [];
  let word = '';
  for (let at = 0; at < name.length; at++) {
    const character = name.charAt(at);
    const isSeparator = SEPARATORS.includes(character);
    if (isSeparator || startsWord(name.charAt(at - 1), character, name.slice(at + 1))) {
      words.push(word);
      word = '';
    }
    if (!isSeparator) word += character;
  }
  return [...words, word].filter(Boolean);
}

const JOINERS: Record<KeyStyle, (words: string[]) => string> = {
  snake_case: (words) => words.map((word) => word.toLowerCase()).join('_'),
  'kebab-case': (words) => words.map((word) => word.toLowerCase()).join('-'),
  PascalCase: (words) =>
    words.map((word) => word.toLowerCase().replace(/^./s, (first) => first.toUpperCase())).join(''),
  SCREAMING_SNAKE_CASE: (words) => words.map((word) => word.toUpperCase()).join('_'),
};

/** The supported key styles. */
export const KEY_STYLES = /* @__PURE__ */ Object.keys(JOINERS) as KeyStyle[];

/**
 * Converts a name to a style. Leading and trailing underscores and hyphens stay, as in `_id` and
 * `-1`.
 */
export function styled(name: string, style: KeyStyle): string {
  return name.replace(/[^_-](.*[^_-])?/s, (inner) => JOINERS[style](wordsOf(inner)));
}

type IsUpper<Character extends string> = Character extends Lowercase<Character> ? false : true;

type StartsWord<Previous extends string, Character extends string, Rest extends string> =
  IsUpper<Character> extends false
    ? false
    : IsUpper<Previous> extends false
      ? true
      : Rest extends 's' | Capitalize<Rest>
        ? false
        : true;

type Cased<Word extends string, Style> = Style extends 'PascalCase'
  ? Capitalize<Lowercase<Word>>
  : Style extends 'SCREAMING_SNAKE_CASE'
    ? Uppercase<Word>
    : Lowercase<Word>;

type Separator<Style> = Style extends 'PascalCase' ? '' : Style extends 'kebab-case' ? '-' : '_';

type WithWord<Done extends string, Word extends string, Style> = Word extends ''
  ? Done
  : `${Done}${Done extends '' ? '' : Separator<Style>}${Cased<Word, Style>}`;

type Joined<
  Text extends string,
  Style,
  Done extends string = '',
  Word extends string = '',
  Previous extends string = '',
> = Text extends `${infer Character}${infer Rest}`
  ? Character extends '_' | '-' | ' '
    ? Joined<Rest, Style, WithWord<Done, Word, Style>>
    : StartsWord<Previous, Character, Rest> extends true
      ? Joined<Rest, Style, WithWord<Done, Word, Style>, Character, Character>
      : Joined<Rest, Style, Done, `${Word}${Character}`, Character>
  : WithWord<Done, Word, Style>;

/** The return type of `styled`. */
export type Styled<Name extends string, Style extends KeyStyle> = string extends Name
  ? string
  : Name extends `${infer First extends '_' | '-'}${infer Rest}`
    ? `${First}${Styled<Rest, Style>}`
    : Name extends `${infer Rest}_`
      ? `${Styled<Rest, Style>}_`
      : Name extends `${infer Rest}-`
        ? `${Styled<Rest, Style>}-`
        : Joined<Name, Style>;
