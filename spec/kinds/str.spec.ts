import { conform, is, simplify, str, structDef } from 'structable';
import { foreign, issueOf, valueOf } from '../support/results.js';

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
