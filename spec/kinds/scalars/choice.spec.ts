import { choice, conform, parse, simplify } from 'structable';
import { issueOf, valueOf } from '../../support/results.js';

const field = choice(['a', '2', 1, 2, true, null]);

test.each([
  ['a', 'a'],
  ['2', '2'],
  [2, 2],
  [null, null],
  ['1', 1],
  [' 1.0 ', 1],
  ['TRUE', true],
])('takes %p as %p', (input, value) => {
  expect(valueOf(conform(field, input))).toBe(value);
});

test.each(['A', 'constructor', '', 'null', false, '1.00000000000000000001'])(
  'refuses %p',
  (input) => {
    expect(issueOf(conform(field, input)).expected).toBe('one of "a", "2", 1, 2, true, null');
  },
);

test('the text of a number is neither exact nor rich', () => {
  expect(conform(field, '1', { coerce: false }).isErr()).toBe(true);
  expect(simplify(field, '1').isErr()).toBe(true);
});

test('blank text is a value only if it is offered', () => {
  expect(valueOf(conform(choice(['', 'a'], { maybe: true }), ''))).toBe('');
  expect(valueOf(conform(choice(['a'], { maybe: true }), ''))).toBeNull();
});

test('keeps its own frozen list', () => {
  const values = ['a'];
  const own = choice(values);
  values.push('b');
  expect(own.values).toEqual(['a']);
  expect(Object.isFrozen(own.values)).toBe(true);
  expect(own.is('b')).toBe(false);
});

test.each([[[]], [[NaN]], [[{}]], [undefined]])('%p is a wrong definition', (values) => {
  expect(() => choice('a', values)).toThrow(TypeError);
});

test('a secret choice does not list its values', () => {
  expect(JSON.stringify(choice(['hunter2'], { secret: true }).coerce('x').error)).not.toContain(
    'hunter2',
  );
  expect(issueOf(conform(choice(['hunter2'], { secret: true }), 'x')).expected).toBe(
    'one of its values',
  );
});

test.each([1, 2, 3, 4, 5])('takes each of %p values, and no other', (count) => {
  const letters = [...'abcdef'];
  const offered = letters.slice(0, count);
  expect(letters.filter(choice(offered).is)).toEqual(offered);
});

test.each([
  [[true, false], 'False', false],
  [['a', 'b'], ' a ', 'a'],
  [['1', 1], ' 1 ', '1'],
])('%p coerces %p', (values, input, value) => {
  expect(valueOf(conform(choice(values), input))).toBe(value);
});

test.each([
  [[true, false], 'untrue'],
  [[true, false], 'falsey'],
  [[1], ['1']],
  [['', 'a'], ' '],
])('%p does not coerce %p', (values, input) => {
  expect(issueOf(conform(choice(values), input)).code).toBe('type');
});

test('one value is named alone', () => {
  expect(issueOf(conform(choice(['a']), 'b')).message).toBe('expected "a", got "b"');
});

test('a JSON number is judged by its digits', () => {
  expect(valueOf(parse(field, '1.00000000000000000000'))).toBe(1);
  expect(parse(field, '1.00000000000000000001').isErr()).toBe(true);
});

test('one wrong value among good ones is explained', () => {
  expect(() => choice('a', ['b', {}])).toThrow(
    "choice('a'): values must be a list of one or more strings, numbers, booleans or null",
  );
});

describe('an enum', () => {
  enum Level {
    Low,
    High = -1.5,
    Least = Low,
  }
  enum Mixed {
    One = 1,
    Name = 'One',
    Self = 'Self',
  }

  test('gives its values, without the reverse names of numbers', () => {
    expect(choice(Level).values).toEqual([0, -1.5]);
    expect(choice('a', Mixed, { optional: true }).values).toEqual([1, 'One', 'Self']);
    expect(choice({ 1: 2, 2: 1 }).values).toEqual([2, 1]);
    expect(valueOf(conform(choice(Level), '0'))).toBe(Level.Low);
    expect(conform(choice(Level), 'Low').isErr()).toBe(true);
  });

  test.each([
    {},
    { optional: true },
    new Set(['a']),
    { a: 'x', b: true },
    Object.assign(new Map(), { a: 'x' }),
  ])('%p is not one', (values) => {
    expect(() => choice('a', values)).toThrow('or an enum');
  });
});
