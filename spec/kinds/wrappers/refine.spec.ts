import {
  conform,
  date,
  dict,
  discriminator,
  extend,
  int,
  is,
  list,
  nested,
  refine,
  simplify,
  structDef,
} from 'structable';
import { boom, faultsOf, issueOf, valueOf } from '../../support/results.js';

const Dates = structDef(date('start'), date('end', { key: 'end_date' }));
const Stay = refine(
  Dates,
  ({ start, end }) => end > start || { path: ['end'], message: 'must be after the start' },
);
const [early, late] = [new Date('2019-01-01'), new Date('2019-02-01')];

test('runs on the whole rich value, and blames the part as the input spells it', () => {
  expect(conform(Stay, { start: early, end_date: late }).isOk()).toBe(true);
  expect(issueOf(conform(list(Stay), [{ start: late, end_date: early }]))).toMatchObject({
    code: 'check',
    path: [0, 'end_date'],
    message: 'must be after the start',
  });
  expect(faultsOf(simplify(Stay, { start: late, end: early }))).toEqual(['check at end']);
  expect(is(Stay, { start: late, end: early })).toBe(false);
});

test('follows a path through lists and nested structs', () => {
  const Trip = refine(structDef(list('stays', Dates, { key: 's' })), () => ({
    path: ['stays', 0, 'end'],
    message: 'no',
  }));
  expect(issueOf(conform(Trip, { s: [] })).path).toEqual(['s', 0, 'end_date']);
});

test('runs only once the parts are good, and rules run in order', () => {
  const Twice = refine(
    refine(Dates, () => 'first'),
    boom,
  );
  expect(faultsOf(conform(Twice, { start: 'x', end_date: late }))).toEqual(['format at start']);
  expect(issueOf(conform(Twice, { start: early, end_date: late })).message).toBe('first');
});

test('leaves the original alone, and gives a struct that can be extended', () => {
  const input = { start: late, end_date: early, n: 1 };
  expect(conform(Dates, input).isOk()).toBe(true);
  expect(Stay.keys).toEqual(Dates.keys);
  expect(faultsOf(conform(extend(Stay, int('n')), input))).toEqual(['check at end_date']);
});

test('keeps the name and presence of a field, and lets null by', () => {
  const even = (n) => n.valueOf() % 2 === 0;
  const Def = structDef(
    refine(int('a', { key: 'A', optional: true }), even),
    refine(nested('b', int({ maybe: true })), even),
  );
  expect(valueOf(conform(Def, { b: null }))).toStrictEqual({ b: null });
  expect(faultsOf(conform(Def, { A: 1, b: 1 }))).toEqual(['check at A', 'check at b']);
  expect(() => refine(int({ default: 1 }), even)).toThrow('invalid default');
});

test.each([boom, () => ({}), () => ({ path: [{}], message: 'x' }), async () => true])(
  '%p is a broken callback',
  (rule) => {
    expect(issueOf(conform(refine(int(), rule), 1)).code).toBe('callback');
  },
);

test('follows a path through dicts and branches', () => {
  const Def = refine(dict(discriminator('t', { x: Dates })), () => ({
    path: ['k', 'end'],
    message: 'no',
  }));
  expect(issueOf(conform(Def, {})).path).toEqual(['k', 'end_date']);
});
