import { conform, is, simplify, str, structDef } from 'structable';
import { foreign, issueOf, valueOf } from '../../support/results.js';

test.each(['', ' ', ' a ', '\ud800'])('keeps %p as it is', (text) => {
  expect(valueOf(conform(str({ maybe: true }), text))).toBe(text);
});

test.each([
  [12, '12'],
  [2n ** 64n, '18446744073709551616'],
  [Buffer.from('größe'), 'größe'],
  [foreign('new Uint8Array([0xef, 0xbb, 0xbf, 65])'), '\ufeffA'],
])('coerces %p', (input, text) => {
  expect(valueOf(conform(str(), input))).toBe(text);
  expect(conform(str(), input, { coerce: false }).isErr()).toBe(true);
});

test.each([[1.5], [2 ** 53], [true], [null], [['a']], [new Date(0)]])('refuses %p', (input) => {
  expect(issueOf(conform(str(), input)).code).toBe('type');
});

test('refuses bytes that are not UTF-8', () => {
  expect(issueOf(conform(str(), Buffer.from([0xe4]))).code).toBe('encoding');
});

test('counts length in code points', () => {
  const two = str({ minLength: 2, maxLength: 2 });
  expect(['😀😀', 'a😀', 'ab'].map((text) => is(two, text))).toEqual([true, true, true]);
  expect(is(two, '\uffffa')).toBe(true);
  expect(issueOf(conform(two, '😀'))).toMatchObject({
    rule: 'minLength',
    params: { minLength: 2 },
  });
  expect(issueOf(simplify(two, 'abc')).message).toBe('expected at most 2 characters, got "abc"');
});

test.each([/^a+$/g, /^a+$/y, '^a+$'])('the pattern %p keeps no state', (pattern) => {
  const field = str({ pattern });
  expect(['aa', 'aa', 'b', 'a'].map((text) => is(field, text))).toEqual([true, true, false, true]);
  expect(issueOf(conform(field, 'b'))).toMatchObject({
    rule: 'pattern',
    params: { pattern: '^a+$' },
  });
});

test.each([{ pattern: '(' }, { pattern: 1 }, { minLength: -1 }, { minLength: 2, maxLength: 1 }])(
  '%p is a wrong definition',
  (options) => {
    expect(() => str(options)).toThrow(TypeError);
  },
);

test('trim comes before the constraints, and what would read back changed is not written', () => {
  const field = str({ trim: true, maxLength: 1 });
  expect(valueOf(conform(field, ' a\n'))).toBe('a');
  expect(valueOf(conform(field, Buffer.from(' a')))).toBe('a');
  expect(issueOf(conform(field, ' a', { coerce: false })).rule).toBe('trim');
  expect(issueOf(simplify(field, ' a')).rule).toBe('trim');
});

test("blank: 'absent' asks for the blank rule", () => {
  const Def = structDef(
    str('a', { blank: 'absent', optional: true }),
    str('b', { blank: 'absent', maybe: true }),
    str('c', { blank: 'absent', default: 'none' }),
  );
  const blank = { a: ' ', b: '', c: '' };
  expect(valueOf(conform(Def, blank))).toStrictEqual({ b: null, c: 'none' });
  expect(valueOf(conform(Def, blank, { coerce: false }))).toStrictEqual(blank);
  expect(issueOf(conform(str({ blank: 'absent' }), ' ')).rule).toBe('blank');
  expect(issueOf(simplify(Def, { b: '' })).rule).toBe('blank');
});

test.each([
  [{}, true, 'expected text, got true'],
  [{ trim: true }, true, 'expected text, got true'],
  [{ blank: 'absent' }, ' ', 'expected non-blank text, got " "'],
  [{ trim: true, exact: true }, ' a', 'expected trimmed text, got " a"'],
  [{ pattern: /^a/i }, 'b', 'expected text that matches /^a/i, got "b"'],
  [{ minLength: 3 }, 'ab', 'expected at least 3 characters, got "ab"'],
])('%p refuses %p and says why', (options, input, message) => {
  expect(issueOf(conform(str(options), input)).message).toBe(message);
});

test('an issue names the setting or the encoding that was broken', () => {
  expect(issueOf(simplify(str({ trim: true }), ' a')).params).toEqual({ trim: true });
  expect(issueOf(simplify(str({ blank: 'absent' }), '')).params).toEqual({ blank: 'absent' });
  expect(issueOf(conform(str(), Buffer.from([0xe4]))).expected).toBe('UTF-8');
});

test.each([
  [{ blank: 'keep' }, ' ', ' '],
  [{ blank: 'absent' }, ' a ', ' a '],
  [{ blank: 'absent', exact: true }, ' ', ' '],
  [{ pattern: '^.$' }, '😀', '😀'],
  [{ pattern: /^a$/i }, 'A', 'A'],
  [{ maxLength: 2 }, 'a', 'a'],
  [{ minLength: 1 }, 'abc', 'abc'],
])('%p takes %p in both directions', (options, input, text) => {
  expect(valueOf(conform(str(options), input))).toBe(text);
  expect(valueOf(simplify(str(options), input))).toBe(text);
});

test('coerced text keeps its spaces, and is held to the blank rule', () => {
  expect(valueOf(conform(str(), Buffer.from(' a ')))).toBe(' a ');
  expect(issueOf(conform(str({ blank: 'absent' }), Buffer.from(' '))).rule).toBe('blank');
});

test('text that trim leaves empty is held to the blank rule too', () => {
  const Def = structDef(str('a', { trim: true, blank: 'absent' }));
  expect(issueOf(conform(Def, { a: ' ' })).rule).toBe('blank');
});

test('null is absent, though blank text is not', () => {
  const Def = structDef(str('a', { optional: true }), str('b', { optional: true }));
  expect(valueOf(conform(Def, { a: null, b: '' }))).toStrictEqual({ b: '' });
});

test.each([
  [{ pattern: 1 }, /^str\('a'\): pattern must be a RegExp, got 1/],
  [{ pattern: '(' }, /^str\('a'\): Invalid regular expression/],
  [{ blank: 'drop' }, /blank must be 'keep' or 'absent'/],
])('the wrong definition %p is explained', (options, words) => {
  expect(() => str('a', options)).toThrow(words);
});
