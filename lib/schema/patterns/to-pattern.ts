// A JSON Schema pattern has no flags and is read in Unicode mode, which may change its meaning.
import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { alphabetOf } from './alphabet.js';
import { automatonOf, isCharacterMatcher, sourceOf, Undecidable } from './automaton.js';
import { areEquivalent, type Matcher } from './equivalence.js';

/** A pattern as one set of flags reads it. */
interface ParsedPattern {
  readonly tree: AST.Pattern;
  readonly flags: string;
  /** Each part that matches one character, in order. */
  readonly classes: readonly RegExp[];
  /** Each literal character, in a class or outside one. */
  readonly characters: readonly AST.Character[];
}

function parsePattern(source: string, flags: string): ParsedPattern {
  // Later editions have inline flags, which the analysis does not model and older validators reject.
  const tree = new RegExpParser({ ecmaVersion: 2024 }).parsePattern(source, 0, source.length, {
    unicode: flags.includes('u'),
  });
  const classes: RegExp[] = [];
  const characters: AST.Character[] = [];
  const collect = (node: AST.Node): void => {
    if (node.type === 'Character') characters.push(node);
    // The alphabet does not cover the astral ranges of a Unicode property.
    if (node.type === 'CharacterSet' && node.kind === 'property') throw new Undecidable();
    const isInClass = node.parent?.type.startsWith('CharacterClass');
    if (isCharacterMatcher(node) && !isInClass) {
      classes.push(new RegExp(sourceOf(node, flags), flags.replace('y', '')));
    }
  };
  visitRegExpAST(tree, {
    onCharacterEnter: collect,
    onCharacterClassEnter: collect,
    onCharacterSetEnter: collect,
  });
  return { tree, flags, classes, characters };
}

/** The common case, which needs no automaton and so may have backreferences and large counts. */
function ignoresSurrogates(
  own: ParsedPattern,
  unicode: ParsedPattern,
  alphabet: readonly string[],
): boolean {
  const tokensOf = ({ characters }: ParsedPattern): string =>
    characters.map(({ raw }) => raw).join();
  if (own.flags !== '' || tokensOf(own) !== tokensOf(unicode)) return false;
  const surrogates = alphabet.filter((symbol) => /[\ud800-\udfff]/.test(symbol));
  const matchesSurrogate = (test: RegExp): boolean => surrogates.some((each) => test.test(each));
  if ([...own.classes, ...unicode.classes].some(matchesSurrogate)) return false;
  // Only outside Unicode mode can an empty match be found inside a surrogate pair.
  const insidePair = Object.assign(new RegExp(own.tree.raw, 'y'), { lastIndex: 1 });
  return !insidePair.test('\u{10000}');
}

function matcherOf({ tree, flags }: ParsedPattern): Matcher {
  return { start: automatonOf(tree, flags), isUnicode: flags.includes('u') };
}

function meansTheSame(source: string, flags: string): boolean {
  if (flags === 'u') return true;
  // The alphabet covers neither Unicode case folding nor the strings in a class under `v`.
  if (/i.*u|v/.test(flags)) return false;
  const own = parsePattern(source, flags);
  const unicode = parsePattern(source, 'u');
  const alphabet = alphabetOf(
    [...own.classes, ...unicode.classes],
    [...own.characters, ...unicode.characters].map(({ value }) => value),
  );
  return (
    ignoresSurrogates(own, unicode, alphabet) ||
    areEquivalent(matcherOf(own), matcherOf(unicode), alphabet)
  );
}

/**
 * Converts a field's pattern to a JSON Schema `pattern`, if that is certain to accept the same
 * strings.
 */
export function patternOf(pattern: RegExp | string | undefined): string | undefined {
  if (pattern === undefined || typeof pattern === 'string') return pattern;
  const { source, flags } = pattern;
  try {
    return meansTheSame(source, flags.replace(/[dg]/g, '')) ? source : undefined;
  } catch (thrown) {
    // Invalid in Unicode mode, too deeply nested, or beyond the analysis.
    if ([SyntaxError, RangeError, Undecidable].some((type) => thrown instanceof type)) {
      return undefined;
    }
    throw thrown;
  }
}
