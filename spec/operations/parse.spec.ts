import fc from 'fast-check';
import { ok } from 'neverthrow';
import { bigint, choice, int, json, list, num, parse, rat, str, structDef } from 'structable';
import { faultsOf, foreign, issueOf, valueOf } from '../support/results.js';

describe('a number is judged by its digits', () => {
  test.each([
    [bigint(), '9007199254740993', 9007199254740993n],
    [bigint(), '1e21', 10n ** 21n],
    [num(), '9007199254740993', 2 ** 53],
    [num(), '0.10000000000000001', 0.1],
    [int(), '3.00000000000000000000', 3],
    [int(), '9007199254740991', 2 ** 53 - 1],
    [json(), '[1e21, 0.30000000000000004, -0.0]', [1e21, 0.1 + 0.2, -0]],
    [choice([1e21]), '1e21', 1e21],
  ])('case %#', (field, text, value) => {
    expect(valueOf(parse(field, text))).toEqual(value);
  });

  test('and reaches a rat whole', () => {
    const { a } = valueOf(parse(structDef(rat('a')), '{"a":-0.1234567890123456789012345}'));
    expect(a.mul(10n ** 25n).toFraction()).toBe('-1234567890123456789012345');
  });

  test.each([
    [int(), '9007199254740993'],
    [int(), '4503599627370497.5'],
    [int(), '1e-400'],
    [json(), '9007199254740993'],
    [json(), '1e400'],
    [num(), '1e400'],
    [str(), '9007199254740993'],
    [choice([1]), '1.00000000000000000001'],
    [structDef(), '9007199254740993'],
  ])('so that $kind refuses what it would change: %#', (shape, text) => {
    expect(issueOf(parse(list(shape), `[${text}]`))).toMatchObject({
      code: 'type',
      path: [0],
      received: text,
    });
  });

  test('unless nobody asks for it', () => {
    const text = '{"big":9007199254740993}';
    expect(valueOf(parse(structDef(), text))).toEqual({});
    expect(faultsOf(parse(structDef(), text, { unknownKeys: 'keep' }))).toEqual(['type at big']);
  });
});

test('takes just the texts that JSON.parse takes, and gives the same values', () => {
  const piece = fc.constantFrom(
    ...'[]{},:" \n\t\\u01-.e\u0001\u00a0',
    '"a"',
    '"__proto__":',
    'true',
    'null',
  );
  const damaged = fc
    .tuple(
      fc.json({ maxDepth: 3, stringUnit: 'binary' }),
      fc.nat(),
      fc.array(piece, { maxLength: 2 }),
      fc.nat(1),
    )
    .map(
      ([text, at, pieces, cut]) =>
        text.slice(0, at % text.length) + pieces.join('') + text.slice((at % text.length) + cut),
    );
  const agrees = (inner) => {
    // The first item sends the text to the parser that keeps digits.
    const text = `[1e0,${inner}]`;
    const result = parse(json(), text);
    let expected;
    try {
      expected = JSON.parse(text);
    } catch {
      expect(issueOf(result).code).toBe('syntax');
      return;
    }
    if (result.isOk()) expect(JSON.stringify(result.value)).toBe(JSON.stringify(expected));
    else expect(result.error.issues[0].received).toMatch(/\d{8}|\de/);
  };
  fc.assert(fc.property(damaged, agrees), { seed: 1, numRuns: 1500 });
});

test.each([
  ['', 'invalid JSON: the text ends at column 1, where a value was expected'],
  [
    '{\n  "a": 1,\n}',
    'invalid JSON at line 3, column 1: expected a key in double quotes; remove the trailing comma',
  ],
  ['[1 2]', "invalid JSON at column 4: expected ',' or ']'"],
  ['{"a" 1}', "invalid JSON at column 6: expected ':'"],
  ['"\\x"', 'invalid JSON at column 2: expected a valid escape'],
  ['{} {}', 'invalid JSON at column 4: expected the end of the text'],
])('says where %p goes wrong', (text, message) => {
  expect(issueOf(parse(json(), text))).toMatchObject({ code: 'syntax', path: [], message });
});

test.each([
  ['UTF-8', Buffer.from('"ä"')],
  ['UTF-8 with a BOM', Buffer.from('\ufeff"ä"')],
  ['text with a BOM', '\ufeff"ä"\r\n'],
  ['UTF-16LE', Buffer.from('\ufeff"ä"', 'utf16le')],
  ['UTF-16BE', Buffer.from('\ufeff"ä"', 'utf16le').swap16()],
  ['bytes of another realm', foreign('new Uint8Array([34, 195, 164, 34])')],
])('reads %s', (_, document) => {
  expect(valueOf(parse(str(), document))).toBe('ä');
});

test('refuses invalid bytes, and what is no text', () => {
  expect(issueOf(parse(str(), Buffer.from('"ä"', 'latin1'))).code).toBe('encoding');
  const detached = new Uint8Array(4);
  structuredClone(detached, { transfer: [detached.buffer] });
  expect(parse(json(), detached).isErr()).toBe(true);
  expect(issueOf(parse(json(), { a: 1 })).message).toContain('use conform');
});

test('a read hook never changes a long number unseen', () => {
  expect(valueOf(parse(bigint({ read: ok }), '9007199254740993'))).toBe(9007199254740993n);
  expect(valueOf(parse(num({ read: (n) => ok(n + 1) }), '0.10000000000000001'))).toBe(1.1);
  expect(faultsOf(parse(json({ read: ok }), '{"id":9007199254740993,"n":1e21}'))).toEqual([
    'type at id',
  ]);
});
