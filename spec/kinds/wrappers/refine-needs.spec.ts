import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { collect } from '../../stream/sources.js';
import { boom, errorOf, faultsOf, valueOf } from '../../support/results.js';

const { int, refine, str, structDef } = s;

const Fields = structDef(
  int('age'),
  str('password', { minLength: 3 }),
  str('confirm', { key: 'password_again' }),
);
const matches = ({ password, confirm }) =>
  password === confirm || { path: 'confirm', message: 'differs' };
const needs = ['password', 'confirm'];
const Signup = refine(Fields, matches, { needs });

describe('a list of verdicts', () => {
  const saying = (verdicts) =>
    s.conform(
      refine(Fields, () => verdicts),
      { age: 1, password: 'abc', password_again: '' },
    );

  test('gives an issue for each that fails', () => {
    const verdicts = [
      { path: 'confirm', message: 'a' },
      true,
      { path: ['age'], message: 'b' },
      'c',
      false,
    ];
    expect(errorOf(saying(verdicts)).message).toBe(
      'password_again: a\nage: b\nc\nfailed its check',
    );
  });

  test('passes if none does', () => {
    expect([saying([]).isOk(), saying([true]).isOk()]).toEqual([true, true]);
    expect(
      valueOf(
        s.simplify(
          refine(s.date(), () => []),
          new Date(0),
        ),
      ),
    ).toBe('1970-01-01');
  });

  test('must hold verdicts, and stops at maxIssues', () => {
    expect(faultsOf(saying([undefined, [], { path: 'age' }]))).toEqual(
      Array(3).fill('callback at '),
    );
    const error = errorOf(saying(Array(500).fill('no')));
    expect([error.issues.length, error.truncated]).toEqual([100, true]);
  });

  test("is not for a field's check", () => {
    expect(faultsOf(s.conform(int({ check: () => [] }), 1))).toEqual(['callback at ']);
  });
});

describe('a rule with needs', () => {
  test.each([
    [{ age: 1, password: 'abc', password_again: 'x' }, ['check at password_again']],
    [
      { age: 'x', password: 'abc', password_again: 'x' },
      ['type at age', 'check at password_again'],
    ],
    [{ age: 'x', password: 'abc', password_again: 'abc' }, ['type at age']],
    [{ age: 1, password: 'a', password_again: 'x' }, ['constraint at password']],
    [{ password: 'abc' }, ['missing at age', 'missing at password_again']],
    [7, ['type at ']],
  ])('runs once those fields are good (%#)', (input, faults) => {
    expect(faultsOf(s.conform(Signup, input))).toEqual(faults);
    const inList = faults.map((fault) =>
      fault.replace(/at $/, 'at 0').replace(/at (?!0)/, 'at 0.'),
    );
    expect(faultsOf(s.conform(s.list(Signup), [input]))).toEqual(inList);
  });

  test('gets just their rich values, once, in every direction', () => {
    const rule = jest.fn(() => true);
    const Def = refine(
      structDef(
        s.date('day', { key: 'd' }),
        int('n'),
        int('gap', { optional: true }),
        int('size', { default: 1 }),
      ),
      rule,
      { needs: ['size', 'gap', 'day'] },
    );
    const day = new Date(0);
    for (const n of [1, 'x']) {
      s.conform(Def, { d: '1970-01-01', n });
      s.simplify(Def, { day, n });
      s.stringify(Def, { day, n });
      s.is(Def, { day, n, size: 1 });
    }
    expect(rule.mock.calls).toEqual(Array(8).fill([{ day, size: 1 }]));
    expect(rule.mock.calls.map(([fields]) => Object.keys(fields).join())).toEqual(
      Array(8).fill('day,size'),
    );
    expect(faultsOf(s.simplify(Def, { day: 1, n: 1 }))).toEqual(['type at day']);
    expect(rule).toHaveBeenCalledTimes(8);
  });

  test('does not take an optional field that is bad for an absent one', () => {
    const Def = refine(structDef(int('a', { optional: true, key: 'A' })), boom, { needs: ['a'] });
    expect(faultsOf(s.conform(Def, { A: 'x' }))).toEqual(['type at A']);
    expect(faultsOf(s.simplify(Def, { a: 'x' }))).toEqual(['type at a']);
  });

  test('runs whatever other rules and unknown keys do, in the order of the rules', () => {
    const whole = (message) => (def) => refine(def, () => message);
    const part = (message) => (def) => refine(def, () => message, { needs: ['age'] });
    const Def = [whole('1'), part('2'), whole('3'), part('4')].reduce(
      (def, add) => add(def),
      Fields,
    );
    const input = { age: 1, password: 'abc', password_again: '' };
    expect(errorOf(s.conform(Def, input)).message).toBe('1\n2\n4');
    expect(errorOf(s.conform(s.strict(Def), { ...input, x: 1 })).message).toBe(
      'x: unknown key\n2\n4',
    );
    expect(errorOf(s.conform(Def, input, { maxIssues: 1 })).message).toBe('1');
  });

  test('stays with its struct', async () => {
    const bad = { age: 'x', password: 'abc', password_again: 'x' };
    const both = ['type at age', 'check at password_again'];
    const [row] = await collect(readCsv(Signup, 'age,password,password_again\nx,abc,x\n'));
    expect(faultsOf(row)).toEqual(both);
    expect(faultsOf(s.parse(Signup, Buffer.from(JSON.stringify(bad))))).toEqual(both);
    expect(faultsOf(s.conform(s.discriminator('t', { a: Signup }), { t: 'a', ...bad }))).toEqual(
      both,
    );
    expect(faultsOf(s.conform(s.extend(Signup, int('n', { default: 1 })), bad))).toEqual(both);
    expect(faultsOf(s.conform(s.union([int(), Signup]), bad))).toEqual(both);
  });

  test('that throws is an issue', () => {
    expect(
      faultsOf(s.conform(refine(Fields, boom, { needs: ['age'] }), { age: 1, password: 'abc' })),
    ).toEqual(['missing at password_again', 'callback at ']);
  });

  test.each([
    [Fields, ['nope'], 'there is no field "nope"'],
    [Fields, [], 'one or more field names'],
    [s.list(Fields), ['age'], 'needs works only on a structDef'],
  ])('throws if it is wrongly defined (%#)', (shape, names, words) => {
    expect(() => refine(shape, matches, { needs: names })).toThrow(words);
  });
});
