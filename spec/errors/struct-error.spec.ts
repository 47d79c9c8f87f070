import {
  assert,
  conform,
  conformOrThrow,
  int,
  isStructError,
  list,
  nested,
  str,
  structDef,
  StructError,
} from 'structable';
import { boom, errorOf, issueOf, revoked } from '../support/results.js';

const Form = structDef(
  int('age', { min: 18 }),
  nested('address', structDef(str('zip'), list('lines', str()))),
);
const error = errorOf(conform(Form, { age: 3, address: { lines: [true] } }));

test('is an Error with one line an issue, and no stack', () => {
  expect(error).toBeInstanceOf(Error);
  expect(error).toBeInstanceOf(StructError);
  expect(error.stack).toBeUndefined();
  expect(String(error).split('\n')).toEqual([
    'StructError: age: expected at least 18, got 3',
    "address.zip: missing; keys provided were 'lines'",
    'address.lines[0]: expected text, got true',
  ]);
});

test('has issues of plain JSON', () => {
  expect(error.issues[0]).toStrictEqual({
    code: 'constraint',
    path: ['age'],
    message: 'expected at least 18, got 3',
    expected: 'at least 18',
    received: '3',
    rule: 'min',
    params: { min: 18 },
  });
  const { issues, message } = error;
  expect(JSON.parse(JSON.stringify(error))).toEqual({
    name: 'StructError',
    message,
    issues,
    truncated: false,
  });
});

test('lists its messages by path', () => {
  expect(Object.keys(error.byPath())).toEqual(['age', 'address.zip', 'address.lines[0]']);
  expect(errorOf(conform(int(), 'x')).byPath()).toEqual({ '': ['expected an integer, got "x"'] });
  const Odd = structDef(int('__proto__'), int('constructor'), int('a.b'));
  expect(Object.keys(errorOf(conform(Odd, {})).byPath())).toEqual([
    '__proto__',
    'constructor',
    '["a.b"]',
  ]);
});

test.each([
  [Symbol('a'), 'a symbol'],
  [2n ** 200n, `${String(2n ** 200n).slice(0, 40)}…n`],
  [Object.create(null), 'an object'],
  [{ toString: boom, toJSON: boom, [Symbol.toPrimitive]: boom }, 'an object'],
  [Object.assign(new Date(NaN), { getTime: boom }), 'an Invalid Date'],
  [boom, 'a function'],
  ['x'.repeat(1e6), `"${'x'.repeat(40)}…"`],
  ['\u001b[2J\u009b\u202e\n', '"\\u001b[2J\\u009b\\u202e\\n"'],
])('previews case %# briefly, and without running its code', (input, received) => {
  expect(issueOf(conform(list(int()), input)).received).toBe(received);
});

test('keeps keys from the input on one short, printable line', () => {
  const input = { '\u001b[2J\n': 1, ['k'.repeat(1e5)]: 1 };
  const lines = errorOf(
    conform(structDef(int('a')), input, { unknownKeys: 'reject' }),
  ).message.split('\n');
  expect(lines).toHaveLength(3);
  for (const line of lines) expect(line).toMatch(/^[^\p{Cc}]{1,200}$/u);
});

test('says what the input was, not what it has become', () => {
  const input = { age: [1] };
  const result = conform(Form, input);
  input.age.push(2);
  input.later = 1;
  expect(result.error.message).toBe(
    "age: expected an integer, got an array of 1\naddress: missing; keys provided were 'age'",
  );
});

test('has the stack of its caller when thrown', () => {
  expect.assertions(4);
  for (const run of [() => conformOrThrow(int(), 'x'), () => assert(int(), 'x')]) {
    try {
      run();
    } catch (thrown) {
      expect(isStructError(thrown)).toBe(true);
      expect(thrown.stack).toMatch(/^StructError: expected an integer[^]*struct-error\.spec/);
    }
  }
});

test('is known across copies of the package, as are shapes', async () => {
  await jest.isolateModulesAsync(async () => {
    const other = await import('structable');
    expect(other.StructError).not.toBe(StructError);
    expect(other.isStructError(error)).toBe(true);
    expect(other.conform(Form, { age: 3, address: { lines: [true] } }).error.issues).toEqual(
      error.issues,
    );
  });
  expect([new Error(), null, error.toJSON(), revoked()].some(isStructError)).toBe(false);
});
