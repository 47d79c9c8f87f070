// Inputs that would hang or kill a careless validator.
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { firstErrorOf, ON_INPUT, ON_TEXT, ON_VALUE } from './operations.js';

const Tree = s.structDef(
  s.list(
    'kids',
    s.lazy(() => Tree),
  ),
);
const Row = s.structDef(s.int('id'), s.str('name'));

export function nest(levels, wrap, innermost) {
  let value = innermost;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

const Empty = s.lazy(() => s.strict(s.structDef()));
const millionKeys = () => Array.from({ length: 1e6 }, (_, n) => `k${n}`);
const deepTree = () => nest(100_000, (kid) => ({ kids: [kid] }), { kids: [] });
const deepText = () => `${'{"kids":['.repeat(100_000)}${']}'.repeat(100_000)}`;

function applying(operations, shape, input, options) {
  return Object.entries(operations).map(([name, run]) => [name, () => run(shape, input, options)]);
}

/** The attempts of all operations on a value, and on its JSON text if it has any. */
function everywhere(shape, value, text, options) {
  return [
    ...applying({ ...ON_INPUT, ...ON_VALUE }, shape, value, options),
    ...(text ? applying(ON_TEXT, shape, text, options) : []),
  ];
}

function* gigabyte(start, filler) {
  const chunk = Buffer.alloc(2 ** 20, filler);
  yield start;
  for (let count = 0; count < 1024; count++) yield chunk;
}

function digits(kind) {
  const text = '7'.repeat(8e6);
  return [...applying(ON_INPUT, kind(), text), ...applying(ON_TEXT, kind(), text)];
}

/** Each gives its attempts. They must end in an issue of one of `codes`, by default `limit`. */
export const CASES = {
  '100,000 levels': {
    attempts: () => [Tree, s.json()].flatMap((shape) => everywhere(shape, deepTree(), deepText())),
  },
  'a maxDepth too high for the stack': {
    attempts: () =>
      [Tree, s.json()].flatMap((shape) =>
        everywhere(shape, deepTree(), deepText(), { maxDepth: Infinity }),
      ),
  },
  'a cycle': {
    attempts() {
      const cycle = { kids: [] };
      cycle.kids.push(cycle, cycle);
      return [Tree, s.json()].flatMap((shape) => everywhere(shape, cycle));
    },
  },
  'shared references that unfold without end': {
    attempts() {
      const bomb = nest(100, (kid) => ({ kids: [kid, kid] }), { kids: [] });
      return [Tree, s.json()].flatMap((shape) => everywhere(shape, bomb));
    },
  },
  'a sparse array of four billion': {
    attempts: () =>
      [s.list(s.int({ default: 0 })), s.tuple([], { rest: s.int() }), s.json()].flatMap((shape) =>
        everywhere(shape, Array(4e9)),
      ),
  },
  // Apart, because the heap cannot hold that object twice.
  'a million unknown keys': {
    codes: ['unknown_key'],
    attempts: () => everywhere(Empty, Object.fromEntries(millionKeys().map((key) => [key, 1]))),
  },
  'a million unknown keys, as text': {
    codes: ['unknown_key'],
    attempts: () => applying(ON_TEXT, Empty, `{"${millionKeys().join('":1,"')}":1}`),
  },
  'a million bad items': {
    codes: ['type'],
    attempts() {
      const value = Array(1e6).fill('x');
      return everywhere(s.list(s.int()), value, JSON.stringify(value));
    },
  },
  '8 MB of digits': { attempts: () => [s.int, s.bigint, s.rat].flatMap(digits) },
  'a line of 1 GB': {
    codes: ['limit', 'syntax'],
    attempts: () => [
      ['readNdjson', () => firstErrorOf(readNdjson(Row, gigabyte('{"name":"', 'a')))],
      ['readJsonArray', () => firstErrorOf(readJsonArray(Row, gigabyte('[{"name":"', 'a')))],
      ['readJsonSequence', () => firstErrorOf(readJsonSequence(Row, gigabyte('{"name":"', 'a')))],
      ['readCsv', () => firstErrorOf(readCsv(Row, gigabyte('id,name\n1,', 'a')))],
      ['readCsv, as its header', () => firstErrorOf(readCsv(Row, gigabyte('', 'a,')))],
    ],
  },
  'a CSV quote that never closes, in 1 GB': {
    codes: ['syntax'],
    attempts: () => [
      ['readCsv', () => firstErrorOf(readCsv(Row, gigabyte('id,name\n1,"', '2,Ann\n')))],
    ],
  },
};
