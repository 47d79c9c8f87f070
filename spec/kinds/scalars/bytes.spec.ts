import { bytes, conform, simplify, structDef } from 'structable';
import { foreign, issueOf, valueOf } from '../../support/results.js';

test.each([0, 1, 2, 3, 20_000])('agrees with Buffer on %p bytes', (length) => {
  const value = Uint8Array.from({ length }, (_, index) => 251 + index * 7);
  const buffer = Buffer.from(value);
  expect(valueOf(simplify(bytes(), value))).toBe(buffer.toString('base64'));
  expect(valueOf(conform(bytes(), buffer.toString('base64'), { coerce: false }))).toEqual(value);
  expect(valueOf(conform(bytes({ maybe: true }), buffer.toString('base64url')))).toEqual(value);
});

test.each(['A', 'QQ=', 'QR==', 'QQ==QQ==', 'QU JD', '+-AA', '====', ' '])('refuses %p', (text) => {
  expect(issueOf(conform(bytes(), text)).code).toBe('format');
});

test('base64url is coercion', () => {
  expect(conform(bytes(), '-w', { coerce: false }).isErr()).toBe(true);
});

test.each([Buffer.from([1, 2]), foreign('new Uint8Array([1, 2])')])('copies bytes %#', (given) => {
  const value = valueOf(conform(bytes(), given));
  given.fill(0);
  expect(value).toStrictEqual(new Uint8Array([1, 2]));
});

test('refuses other arrays, and counts bytes', () => {
  expect(issueOf(conform(bytes(), new Int8Array(1))).code).toBe('type');
  expect(issueOf(simplify(bytes(), 'QQ==')).code).toBe('type');
  expect(issueOf(conform(bytes({ maxLength: 2 }), 'QUJD')).rule).toBe('maxLength');
});

test.each([
  [conform, {}, 5, 'expected base64 text, got 5'],
  [conform, {}, '!', 'expected base64 text, got "!"'],
  [conform, { maxLength: 2 }, 'QUJD', 'expected at most 2 bytes, got "QUJD"'],
  [simplify, {}, 'QQ==', 'expected a Uint8Array, got "QQ=="'],
])('%p with %p refuses %p and says why', (operation, options, input, message) => {
  expect(issueOf(operation(bytes(options), input)).message).toBe(message);
});

test.each([
  ['-w==', [251]],
  ['_w', [255]],
  ['+w', [251]],
  [' QUI ', [65, 66]],
])('coerces %p', (text, value) => {
  expect([...valueOf(conform(bytes(), text))]).toEqual(value);
});

test.each(['!AAAQUJD', 'QUJD!AAA', 'QUJDQR=='])('refuses the damage in %p', (text) => {
  expect(issueOf(conform(bytes(), text)).code).toBe('format');
});

test('empty text is no bytes, while spaces and null are absent', () => {
  const Def = structDef(...['a', 'b', 'c'].map((name) => bytes(name, { optional: true })));
  expect(valueOf(conform(Def, { a: '', b: ' ', c: null }))).toStrictEqual({ a: new Uint8Array() });
});
