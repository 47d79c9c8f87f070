import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { guard } from 'structable/guard';
import { toJsonSchema, toJtd, toOpenApiComponents } from 'structable/schema';
import { readNdjson } from 'structable/stream';
import { env, form, toSearchParams } from 'structable/web';
import { collect } from '../../stream/sources.js';
import { faultsOf, issueOf, valueOf } from '../../support/results.js';

const branches = { true: s.structDef({ value: s.int() }), false: s.structDef({ error: s.str() }) };
const Reply = s.discriminator('ok', branches, { tag: s.bool() });
const REPLIES = [
  { ok: true, value: 1 },
  { ok: false, error: 'no' },
];
const Version = s.discriminator(
  'v',
  { 0: s.structDef({}), '-1': s.structDef({ a: s.int() }) },
  { tag: s.int(), fallback: s.structDef({}) },
);
const VERSIONS = [{ v: 0 }, { v: -1, a: 1 }, { v: 7 }];

describe.each([
  [Reply, REPLIES],
  [Version, VERSIONS],
])('a tag that is not text (%#)', (shape, records) => {
  test('is read and written with its type', () => {
    for (const record of records) {
      expect(valueOf(s.conform(shape, record, { coerce: false }))).toEqual(record);
      expect(valueOf(s.stringify(shape, record))).toBe(JSON.stringify(record));
      expect(s.is(shape, record)).toBe(true);
    }
  });

  test.each([true, false])('passes through files and forms, with coerce: %s', async (coerce) => {
    const many = Array(100).fill(records).flat();
    const csv = (await collect(writeCsv(shape, many))).map(valueOf).join('');
    const json = many.map((record) => JSON.stringify(record)).join('\n');
    for (const results of [readCsv(shape, csv, { coerce }), readNdjson(shape, json, { coerce })]) {
      expect((await collect(results)).map(valueOf)).toEqual(many);
    }
    for (const record of records) {
      const query = valueOf(toSearchParams(shape, record));
      expect(valueOf(s.conform(form(shape), query, { coerce }))).toEqual(record);
      expect(
        valueOf(s.simplify(env(shape), record).andThen((vars) => s.conform(env(shape), vars))),
      ).toEqual(record);
    }
  });
});

test('is coerced like its field, but only when conforming', async () => {
  expect(valueOf(s.conform(Reply, { ok: 'no', error: 'e' }))).toEqual({ ok: false, error: 'e' });
  expect(valueOf(s.conform(Version, { v: '-1', a: 1 }))).toEqual({ v: -1, a: 1 });
  expect(valueOf(s.parse(Version, '{"v":-1.0,"a":1}'))).toEqual({ v: -1, a: 1 });
  expect((await collect(readCsv(Reply, 'ok,value\nYes,1\n'))).map(valueOf)).toEqual([REPLIES[0]]);
  expect(faultsOf(s.conform(Reply, { ok: 'true', value: 1 }, { coerce: false }))).toEqual([
    'no_match at ok',
  ]);
  expect(faultsOf(s.simplify(Reply, { ok: 'true', value: 1 }))).toEqual(['no_match at ok']);
});

test('a bad tag is an Err, also with a fallback', () => {
  expect(issueOf(s.conform(Reply, { ok: 'maybe' })).message).toBe(
    'expected one of true, false, got "maybe"',
  );
  expect(faultsOf(s.conform(Reply, { ok: '', error: 'e' }))).toEqual(['no_match at ok']);
  expect(faultsOf(s.conform(Reply, {}))).toEqual(['missing at ok']);
  expect(faultsOf(s.conform(Version, { v: 'x' }))).toEqual(['no_match at v']);
  expect(faultsOf(s.conform(Version, { v: 1.5 }))).toEqual(['type at v']);
  expect(faultsOf(s.conform(Version, { v: '-1' }))).toEqual(['missing at a']);
});

test('without the option, tags stay text', () => {
  expect(faultsOf(s.conform(s.discriminator('ok', branches), REPLIES[0]))).toEqual([
    'no_match at ok',
  ]);
});

test('works with many branches, renameKeys and the guard', () => {
  const many = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [n, s.structDef({})]));
  const Many = s.renameKeys(s.discriminator('opCode', many, { tag: s.int() }), 'snake_case');
  expect(valueOf(s.conform(Many, { op_code: '39' }))).toEqual({ opCode: 39 });
  const live = valueOf(guard(Reply, REPLIES[0]));
  expect(() => (live.value = 'x')).toThrow('expected an integer');
  expect(() => (live.ok = false)).toThrow('error: missing');
});

test('a schema has the values, and no keyword that needs text', () => {
  expect(valueOf(toJsonSchema(Version)).oneOf.map(({ properties }) => properties.v)).toMatchObject([
    { const: 0 },
    { const: -1 },
    { type: 'integer', not: { enum: [0, -1] } },
  ]);
  expect(Object.keys(valueOf(toOpenApiComponents({ Reply })).schemas.Reply)).toEqual(['oneOf']);
  expect(issueOf(toJtd(Reply)).message).toMatch('no tag other than text');
});

test.each([
  [{ yes: branches.true }, s.bool(), /the branch 'yes' must be named by a value/],
  [{ '01': branches.true }, s.int(), /the branch '01'/],
  [branches, s.int(), /the branch 'true'/],
  [branches, s.num(), /tag must be bool\(\) or int\(\)/],
  [branches, s.bool({ default: true }), /tag must be/],
  [branches, true, /tag must be/],
])('throws for a mistake (%#)', (given, tag, message) => {
  expect(() => s.discriminator('t', given, { tag })).toThrow(message);
});
