import fc from 'fast-check';
import { str } from 'structable';
import { toJsonSchema } from 'structable/schema';
import { holds, runs } from '../../laws/property.js';
import { valueOf } from '../../support/results.js';

const exported = (pattern) => valueOf(toJsonSchema(str({ pattern }))).pattern;
const regExpOf = (literal) => new RegExp(...literal.match(/^\/(.*)\/(\w*)$/).slice(1));
const literalsIn = (text) => text.trim().split(/\s+/);

test.each(
  literalsIn(String.raw`
    /^[\w.-]+$/  /^[.]{2}$/  /^\\p\\u$/  /^\u00e9{2}$/  /^[a-z]{1,100000}$/  /^(\w)\1$/  /(?<=ab)c/
    /^\S+@\S+\.\S+$/  /^[^@]{1,}$/  /./  /^\S/  /\S$/  /^\S.*$/  /^\S(.*\S)?$/  /^.+?$/  /a*/
    /^(?:[^"\\]|\\.)*$/  /^(?=.*\d)(?=.*[a-z]).+$/  /^(?!\s*$).+/  /^[^@]+(?<!\.)$/
    /^[a-z0-9._-]{1,64}@[^@]+$/  /^😀$/  /^(?:😀|😁){2}$/  /^\ud83d\ude00$/  /😀+/
    /^[😀😁]{2}$/u  /^\p{L}$/gu  /^a$/dg  /^\d+$/i  /^[a-zA-Z]$/i  /a/m  /^a$/s  /^a/y  /^a$/su
  `),
)('%s means the same in JSON Schema, and is kept', (literal) => {
  const pattern = regExpOf(literal);
  expect(exported(pattern)).toBe(pattern.source);
});

test.each(
  literalsIn(String.raw`
    /^[😀😁]{2}$/  /[😀]/  /^😀+$/  /^😀?$/  /\ud83d/  /^[\u0080-\uffff]+$/  /^[^😀]*$/
    /^.$/  /../  /^.{8,}$/  /^.{0,255}$/  /^.+.+$/  /^(.+){2}$/  /^\S.*\S$/  /a.b/  /^[\s\S]$/
    /^[^\]]$/  /^\\.$/  /\B/  /(?<![a-z])(?![a-z])/  /^(?=..)/  /^(.).*\1/  /(?<=^..)$/
    /\p{L}/  /[\p{L}]/  /\u{41}/  /\u{75}/  /[\u{41}]/  /a\-b/  /[\w-.]/  /a{/
    /^a$/i  /^a$/m  /a.*b/s  /a/y  /^\w$/iu  /^\p{Script=Gothic}.$/su  /[\q{ab}]/v
  `),
)('%s means something else in JSON Schema, and is left out', (literal) => {
  expect(exported(regExpOf(literal))).toBeUndefined();
});

test.each([/^[^a]+b{100000}$/, /[^a]*a[ab]{40}$/, /^(?:a?|b?){40}.*$/])(
  '%p is too complex to compare, and is left out',
  (pattern) => expect(exported(pattern)).toBeUndefined(),
);

describe('a random RegExp and its twin with the flag u', () => {
  const SYMBOLS = ['a', 'b', '-', '\n', '😀', '😁', '\ud83d', '\ude00'];
  const UNMENTIONED = ['😂', '\u{10000}', '\u{10200}', '\ud800', '\udc00'];
  const textsOf = (symbols, maxLength) =>
    maxLength === 0
      ? ['']
      : [
          '',
          ...textsOf(symbols, maxLength - 1).flatMap((text) =>
            symbols.map((symbol) => text + symbol),
          ),
        ];
  const TEXTS = [...textsOf([...SYMBOLS, ...UNMENTIONED], 3), ...textsOf(SYMBOLS, 4)];

  const atom = fc.constantFrom(
    ...literalsIn(
      String.raw`a - \w [\w.-] . . \S \W [^a] [^] 😀 [😀😁] \ud83d \ude00 [a\ud800-\udfff]`,
    ),
  );
  const assertion = fc.constantFrom(...literalsIn(String.raw`^ $ \b \B (?<!a) (?<=.)`));
  const repeated = (part, quantifiers) =>
    fc.tuple(part, fc.constantFrom('', ...quantifiers)).map((pair) => pair.join(''));
  const sequence = (term, maxLength) =>
    fc.array(term, { minLength: 1, maxLength }).map((terms) => terms.join(''));
  const anchored = (body) =>
    fc
      .tuple(fc.constantFrom('', '^'), body, fc.constantFrom('', '$'))
      .map((parts) => parts.join(''));
  const QUANTIFIERS = ['*', '+', '?', '+?', '{2}', '{1,}', '{0,2}'];
  const { source } = fc.letrec((tie) => ({
    source: sequence(
      fc.oneof(
        { maxDepth: 2 },
        { weight: 6, arbitrary: repeated(atom, QUANTIFIERS) },
        assertion,
        repeated(
          fc.tuple(tie('source'), tie('source')).map((both) => `(?:${both.join('|')})`),
          QUANTIFIERS,
        ),
        fc
          .tuple(fc.constantFrom('?=', '?!', '?<=', '?<!'), tie('source'))
          .map((parts) => `(${parts.join('')})`),
      ),
      3,
    ),
  }));

  // V8 also tries an empty match inside a surrogate pair, which the standard does not.
  const inUnicodeMode = (text, flags) => new RegExp(`[^]*?(?:${text})`, `${flags}y`);
  const witnessAgainst = (own) => {
    const original = own.unicode ? inUnicodeMode(own.source, own.flags) : own;
    const twin = inUnicodeMode(own.source, 'u');
    const matches = (regExp, text) => text.search(regExp) >= 0;
    return TEXTS.find((text) => matches(original, text) !== matches(twin, text));
  };

  test('agree on every text if the pattern is kept', () => {
    let kept = 0;
    holds(anchored(source), fc.constantFrom('', '', '', 'm', 's', 'y', 'su'), (text, flags) => {
      const own = new RegExp(text, flags);
      if (exported(own) === undefined) return;
      kept++;
      expect(witnessAgainst(own)).toBeUndefined();
    });
    expect(kept).toBeGreaterThan(runs / 6);
  });

  // These patterns are small enough for any difference to show in a short text.
  test('differ on some text if it is left out', () => {
    let leftOut = 0;
    const term = fc.oneof({ weight: 5, arbitrary: repeated(atom, ['*', '+', '?']) }, assertion);
    holds(anchored(sequence(term, 2)), (text) => {
      const own = new RegExp(text);
      const isKept = exported(own) !== undefined;
      if (!isKept) leftOut++;
      expect(isKept).toBe(witnessAgainst(own) === undefined);
    });
    expect(leftOut).toBeGreaterThan(runs / 6);
  });
});
