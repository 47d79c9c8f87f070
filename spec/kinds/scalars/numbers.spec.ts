import Fraction from 'fraction.js';
import { ok } from 'neverthrow';
import { bigint, conform, int, is, num, parse, rat, simplify, structDef, union } from 'structable';
import { issueOf, valueOf } from '../../support/results.js';

const NO_NUMBERS = [
  ...['', ' ', '0x10', '0b1', '12abc', 'Infinity', 'NaN', '1_000', '1e', 'e3', '.', '+', '--1'],
  ...['1 2', '١٢', null, undefined, [], [1], {}, true, NaN, Infinity, new Date(0), Symbol('1')],
];

describe.each([int(), num(), bigint(), rat()])('$kind', (field) => {
  test.each(NO_NUMBERS.map((input) => [input]))('refuses %p', (input) => {
    expect(issueOf(conform(field, input)).code).toBe(input === undefined ? 'missing' : 'type');
  });

  test.each(['1,5', '1 234', '1.234.567', "1'000"])('points %p to numberLocale', (text) => {
    expect(issueOf(conform(field, text)).message).toContain('numberLocale');
  });

  test('ignores spaces around text only while coercing', () => {
    expect(Number(valueOf(conform(field, ' 12\n')))).toBe(12);
    expect(conform(field, ' 12\n', { coerce: false }).isErr()).toBe(true);
  });

  test('does not coerce when simplifying', () => {
    expect(issueOf(simplify(field, '12')).code).toBe('type');
  });
});

describe.each([int(), bigint(), rat()])('limits of $kind', (field) => {
  test.each([
    '1'.repeat(1001),
    `0.${'0'.repeat(1000)}`,
    '1e1001',
    '1e-1001',
    '1e99999999999999999999',
  ])('refuses oversized text %#', (text) => {
    expect(issueOf(conform(field, text))).toMatchObject({ code: 'limit', rule: 'maxDigits' });
  });

  test('takes 1,000 digits', () => {
    expect(Number(valueOf(conform(field, '7'.padStart(1000, '0'))))).toBe(7);
  });
});

describe('int', () => {
  test.each([
    [3, 3],
    ['+3', 3],
    ['-3', -3],
    ['007', 7],
    ['3.0', 3],
    ['1e3', 1000],
    ['1500E-2', 15],
    ['-0', 0],
    ['9007199254740991', 2 ** 53 - 1],
    [-5n, -5],
  ])('takes %p as %p', (input, value) => {
    expect(valueOf(conform(int(), input))).toBe(value);
  });

  test.each([3.7, '3.7', '4503599627370497.5', '1.0000000000000000001', '1e-1'])(
    'does not round %p',
    (input) => {
      expect(issueOf(conform(int(), input)).message).toMatch(/^expected an integer, got [^;]+$/);
    },
  );

  test.each([2 ** 53, '9007199254740993', '-9007199254740992', '1e40', 2n ** 53n])(
    'points %p to bigint',
    (input) => {
      expect(issueOf(conform(int(), input)).message).toContain('bigint');
    },
  );
});

describe('num', () => {
  test.each([
    ['.5', 0.5],
    ['1e-3', 0.001],
    ['-2.', -2],
    ['9007199254740993', 2 ** 53],
    [`0.${'3'.repeat(2000)}`, 1 / 3],
  ])('takes the double nearest to text %#', (input, value) => {
    expect(valueOf(conform(num(), input))).toBe(value);
  });

  test('explains text that is too large for it, with a fix that works', () => {
    for (const result of [conform(num(), '1e400'), parse(num(), '-1e400')]) {
      expect(issueOf(result).message).toContain('too large for a double, so use rat or bigint');
    }
    expect(valueOf(conform(bigint(), '1e400'))).toBe(10n ** 400n);
    expect(valueOf(conform(rat(), '1e400')).n).toBe(10n ** 400n);
  });

  test.each(['1e400', 5n])('refuses %p', (input) => {
    expect(issueOf(conform(num(), input)).code).toBe('type');
  });
});

describe('bigint', () => {
  test('keeps every digit, in both directions', () => {
    expect(valueOf(conform(bigint(), '-9007199254740993', { coerce: false }))).toBe(
      -9007199254740993n,
    );
    expect(valueOf(simplify(bigint(), -9007199254740993n))).toBe('-9007199254740993');
  });

  test.each([12, '1.2e1', '12.0'])('takes %p only while coercing', (input) => {
    expect(valueOf(conform(bigint(), input))).toBe(12n);
    expect(conform(bigint(), input, { coerce: false }).isErr()).toBe(true);
  });

  test('refuses a number that may have been rounded, and a fraction', () => {
    expect(issueOf(conform(bigint(), 2 ** 53)).message).toContain('may have lost digits');
    expect(conform(bigint(), '1.5').isErr()).toBe(true);
  });

  test('writes only what it can read again', () => {
    expect(valueOf(simplify(bigint(), 10n ** 1000n))).toBe('1e1000');
    expect(issueOf(simplify(bigint(), 10n ** 1000n + 1n)).code).toBe('limit');
  });

  test.each([10n ** 1000n, -(10n ** 1000n), 12_345n * 10n ** 999n])(
    'reads the exponent that it writes with no coercion too, case %#',
    (value) => {
      const text = valueOf(simplify(bigint(), value));
      expect(valueOf(conform(bigint(), text, { coerce: false }))).toBe(value);
    },
  );

  test.each(['1e3', '1e999', '100e998'])('takes the exponent of %p only by coercion', (text) => {
    expect(issueOf(conform(bigint(), text, { coerce: false })).code).toBe('type');
  });
});

describe('rat', () => {
  const through = (input) => valueOf(conform(rat(), input).andThen((r) => simplify(rat(), r)));

  test('adds exactly', () => {
    const sum = valueOf(conform(rat(), '0.1')).add(valueOf(conform(rat(), '0.2')));
    expect(valueOf(simplify(rat(), sum))).toBe(0.3);
  });

  test.each([
    ['7.65', 7.65],
    [1e-9, 1e-9],
    [5e-324, 5e-324],
    ['1e3', 1000],
    [2 ** 53, 2 ** 53],
    ['0', 0],
    [3n, 3],
    ['2/8', 0.25],
    ['-2/6', '-1/3'],
    ['1234567890123456789012345', '1234567890123456789012345'],
    ['-0.1234567890123456789012345', '-0.1234567890123456789012345'],
    ['1e21', '1000000000000000000000'],
    ['1e-1000', '1e-1000'],
    [`1/${2n ** 2000n}`, `1/${2n ** 2000n}`],
  ])('reads and writes case %#', (input, simple) => {
    expect(through(input)).toBe(simple);
  });

  test.each(['1/0', '1/-2', '1/2/3', '1.5/2', 2 ** 53 + 2, { s: 1n, n: 1n, d: 2n }])(
    'refuses %p',
    (input) => {
      expect(issueOf(conform(rat(), input)).code).toBe('type');
    },
  );

  test('limits both halves of a fraction', () => {
    expect(issueOf(conform(rat(), `1/${'3'.repeat(1001)}`)).code).toBe('limit');
    expect(issueOf(simplify(rat(), new Fraction(1n, 3n ** 3000n))).code).toBe('limit');
  });

  test('writes a fraction whose halves are each within the limit', () => {
    const text = `${2n ** 2000n}/${3n ** 1500n}`;
    expect(through(text)).toBe(text);
  });

  test.each([
    [NaN, 'expected a Fraction, got NaN'],
    [
      2 ** 54,
      'expected a Fraction, got 18014398509481984; a number beyond 2^53 may have lost digits',
    ],
  ])('does not simplify the number %p', (value, message) => {
    expect(issueOf(simplify(rat(), value)).message).toBe(message);
  });

  test('gives a Fraction of its own', () => {
    const given = new Fraction(1n, 3n);
    const value = valueOf(conform(rat(), given));
    expect(value).toBeInstanceOf(Fraction);
    expect(value).toEqual(given);
    expect(value).not.toBe(given);
  });

  test('simplifies a number, which is not rich', () => {
    expect(valueOf(simplify(rat(), 7.65))).toBe(7.65);
    expect(is(rat(), 7.65)).toBe(false);
  });
});

describe('constraints', () => {
  test.each([
    [int({ min: 3 }), 3, 2, { min: 3 }],
    [int({ max: 3 }), 3, 4, { max: 3 }],
    [num({ exclusiveMin: 0 }), 5e-324, 0, { exclusiveMin: 0 }],
    [num({ exclusiveMax: 1 }), 0.999, 1, { exclusiveMax: 1 }],
    [int({ multipleOf: 5 }), -10, 11, { multipleOf: 5 }],
    [num({ multipleOf: 0.01 }), 3, 3.001, { multipleOf: 0.01 }],
    [num({ multipleOf: 0.1 }), 0.3, 0.1 + 0.2, { multipleOf: 0.1 }],
    [bigint({ max: 2n ** 64n }), 2n ** 64n, 2n ** 64n + 1n, { max: '18446744073709551616' }],
    [bigint({ min: 0 }), 0n, -1n, { min: 0 }],
    [rat({ min: '1/3' }), 0.3333333333333334, 0.3333333333333333, { min: '1/3' }],
    [rat({ multipleOf: 0.05 }), 7.65, 7.66, { multipleOf: 0.05 }],
  ])('case %# holds in both directions', (field, good, bad, params) => {
    for (const operation of [conform, simplify]) {
      expect(operation(field, good).isOk()).toBe(true);
      const [rule] = Object.keys(params);
      expect(issueOf(operation(field, bad))).toMatchObject({ code: 'constraint', rule, params });
    }
  });

  test.each([
    { min: 2, max: 1 },
    { exclusiveMin: 1, max: 1 },
    { min: NaN },
    { min: '1' },
    { multipleOf: 0 },
  ])('%p is a wrong definition', (options) => {
    expect(() => int(options)).toThrow(TypeError);
  });
});

describe('wording', () => {
  const LOCALE = 'for another notation, use the format numberLocale';

  test.each([
    [int(), 'x', 'expected an integer, got "x"'],
    [int(), '1:', 'expected an integer, got "1:"'],
    [int(), '1,x', 'expected an integer, got "1,x"'],
    [int(), 'x,1', 'expected an integer, got "x,1"'],
    [int(), '1.2.3', 'expected an integer, got "1.2.3"'],
    [
      int(),
      2 ** 53,
      'expected an integer, got 9007199254740992; a number loses digits beyond 2^53, so use bigint, and send text or read the JSON with parse',
    ],
    [
      int(),
      '1e16',
      'expected an integer, got "1e16"; a number loses digits beyond 2^53, so use bigint',
    ],
    [
      num(),
      '1e400',
      'expected a finite number, got "1e400"; it is too large for a double, so use rat or bigint',
    ],
    [int(), '1e1001', 'more than 1000 digits, or an exponent beyond ±1000'],
    [num(), '1,5', `expected a number, got "1,5"; ${LOCALE}`],
    [num(), true, 'expected a number, got true'],
    [num(), Infinity, 'expected a finite number, got Infinity'],
    [bigint(), 'x', 'expected integer text, got "x"'],
    [bigint(), 1.5, 'expected integer text, got 1.5'],
    [
      bigint(),
      2 ** 53,
      'expected integer text, got 9007199254740992; a number beyond 2^53 may have lost digits, so send text, or read the JSON with parse',
    ],
    [rat(), NaN, 'expected a decimal or a fraction, got NaN'],
    [
      rat(),
      2 ** 54,
      'expected a decimal or a fraction, got 18014398509481984; a number loses digits beyond 2^53, so use text',
    ],
  ])('of refusal %#', (field, input, message) => {
    expect(issueOf(conform(field, input)).message).toBe(message);
  });

  test.each([
    [bigint(), 'expected a bigint, got "1"'],
    [rat(), 'expected a Fraction, got "1"'],
  ])('names the rich type when simplifying %#', (field, message) => {
    expect(issueOf(simplify(field, '1')).message).toBe(message);
  });
});

describe('under parse, a number is judged by its digits', () => {
  test.each([
    [int(), '1.00000000000000000000', 1],
    [num(), '0.10000000000000000001', 0.1],
    [bigint(), '9007199254740993', 9007199254740993n],
    [rat(), '9007199254740993', new Fraction(9007199254740993n)],
  ])('and is exact input: case %#', (field, text, value) => {
    expect(valueOf(parse(field, text, { coerce: false }))).toEqual(value);
  });

  test('so an integer that is too large is pointed to bigint', () => {
    expect(issueOf(parse(int(), '9007199254740993')).message).toMatch(/, so use bigint$/);
  });

  test('and is not rounded for the hook of an integer', () => {
    expect(issueOf(parse(int({ read: ok }), '1.0000000000000000001')).code).toBe('type');
  });
});

test.each([
  [int(), '90', 90],
  [int(), '999999999999999', 999999999999999],
  [bigint({ exact: true }), 5n, 5n],
  [bigint({ exact: true }), '12', 12n],
  [bigint({ exact: true }), '+12', 12n],
  [rat({ exact: true }), '+10/0030', new Fraction(1n, 3n)],
  [rat({ exact: true }), new Fraction(1n, 3n), new Fraction(1n, 3n)],
])('conforms case %#', (field, input, value) => {
  expect(valueOf(conform(field, input))).toEqual(value);
});

test.each([
  ['a bigint to a rat, with no coercion', rat({ exact: true }), 3n],
  ['a list of digits to a bigint', bigint(), ['1']],
  ['a fraction with words before it', rat(), 'x1/3'],
  ['a look-alike whose parts are not all bigints', rat(), { s: 1, n: 1n, d: 2n, toFraction() {} }],
  ['a look-alike that divides by zero', rat(), { s: 1n, n: 1n, d: 0n, toFraction() {} }],
])('does not conform %s', (_, field, input) => {
  expect(issueOf(conform(field, input)).code).toBe('type');
});

test('a bigint of 1,000 digits is written out', () => {
  expect(valueOf(simplify(bigint(), 10n ** 999n))).toBe('1'.padEnd(1000, '0'));
});

test('a number is written by the member for which it is rich', () => {
  const asText = (number) => ok(String(number));
  expect(valueOf(simplify(union([rat({ write: asText }), num()]), 0.5))).toBe(0.5);
});

test('a default of a rat is a Fraction of its own at each use', () => {
  const Def = structDef(rat('a', { default: new Fraction(1n, 3n) }));
  expect(valueOf(conform(Def, {})).a).not.toBe(valueOf(conform(Def, {})).a);
});
