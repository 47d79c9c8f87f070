// Input within the limits that would exhaust a careless implementation, and its right result.
import assert from 'node:assert/strict';
import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { inferDefinition } from 'structable/infer';
import { fromJsonSchema } from 'structable/schema';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { nest } from './cases.js';
import { firstErrorOf, ON_INPUT, ON_TEXT, ON_VALUE } from './operations.js';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const Row = s.structDef(s.int('id'), s.str('name'));
const ANN = '{"id":1,"name":"Ann"}';

/** The attempt to read a source, which must give these numbers of Oks and Errs. */
function reading(read, shape, text, counts) {
  const bytes = Buffer.from(text);
  return async () => {
    const found = { ok: 0, err: 0 };
    for await (const result of read(shape, bytes)) found[result.isOk() ? 'ok' : 'err']++;
    assert.deepEqual(found, { ok: 0, err: 0, ...counts });
  };
}

/** The attempt to conform a value, which must be valid. */
const conforming = (shape, value) => () => assert.ok(s.conform(shape, value).isOk());

const wide = (count, options) => s.structDef(...times(count, (n) => s.int(`k${n}`, options)));
const padded = (rows) => rows.map((row) => `${row}${','.repeat(16_382)}\n`).join('');
const longTexts = (count) =>
  JSON.parse(JSON.stringify(times(count, (n) => 'x'.repeat(17_000) + String(n).padStart(4, '0'))));

function chains() {
  const member = (tag) =>
    s.structDef(
      s.lazy('next', () => Either, { optional: true }),
      s.choice('tag', [tag]),
    );
  const Either = s.union([member('a'), member('b')]);
  const value = nest(100, (next) => ({ next, tag: 'b' }), { tag: 'b' });
  const { conform, conformAsync, conformAll, guard, load } = ON_INPUT;
  const attempts = (operations, input) =>
    Object.entries(operations).map(([name, run]) => [
      name,
      () => async () => assert.equal(await run(Either, input), undefined),
    ]);
  return Object.fromEntries([
    ...attempts({ conform, conformAsync, conformAll, guard, load, ...ON_VALUE }, value),
    ...attempts(ON_TEXT, JSON.stringify(value)),
  ]);
}

function importing(partOf) {
  const schema = { allOf: times(4000, partOf) };
  return () => assert.ok(fromJsonSchema(schema).isOk());
}

const part = (n) => ({ type: 'object', properties: { [`k${n}`]: { type: 'integer' } } });

/** For each case, functions that prepare the input of an attempt and return that attempt. */
export const EXTREMES = {
  '22,000 empty records for 100 required fields': {
    readNdjson: () => reading(readNdjson, wide(100), '{}\n'.repeat(22_000), { err: 22_000 }),
    readJsonArray: () =>
      reading(readJsonArray, wide(100), `[${times(22_000, () => '{}').join()}]`, { err: 22_000 }),
    readJsonSequence: () =>
      reading(readJsonSequence, wide(100), '{}'.repeat(22_000), { err: 22_000 }),
  },
  '1,000 CSV rows padded to 16,384 columns': {
    readCsv: () =>
      reading(readCsv, Row, padded(['id,name', ...times(1000, (id) => `${id},Ann`)]), { ok: 1000 }),
    inferDefinition() {
      const file = padded(['id,name', ...times(1000, (id) => `${id},Ann`)]);
      return async () =>
        assert.deepEqual((await inferDefinition(file)).value.shape.keys, ['id', 'name']);
    },
  },
  '300 CSV rows of 16,384 filled columns': {
    readCsv() {
      const header = `id,name,${times(16_382, (n) => `c${n}`).join()}\n`;
      return reading(readCsv, Row, header + `${'12,'.repeat(16_383)}12\n`.repeat(300), { ok: 300 });
    },
  },
  "a padded header, and a field with key: ''": {
    readCsv() {
      const Indexed = s.structDef(s.int('index', { key: '' }), s.str('name'));
      return reading(readCsv, Indexed, padded([',name', ...times(100, (n) => `${n},Ann`)]), {
        err: 1,
      });
    },
  },
  'a record of 15 million commas or brackets': {
    commas: () => reading(readCsv, Row, `id,name\n${','.repeat(15e6)}\n1,Ann\n`, { err: 1, ok: 1 }),
    'short cells': () =>
      reading(readCsv, Row, `id,name\n${'a,'.repeat(7.5e6)}\n1,Ann\n`, { err: 1, ok: 1 }),
    'open brackets': () =>
      reading(readNdjson, Row, `${'['.repeat(15e6)}\n${ANN}\n`, { err: 1, ok: 1 }),
    'open objects': () =>
      reading(readNdjson, Row, `${'{"":'.repeat(3.7e6)}\n${ANN}\n`, { err: 1, ok: 1 }),
    'closed brackets': () =>
      reading(readJsonArray, Row, `[${'['.repeat(7.5e6)}${']'.repeat(7.5e6)},${ANN}]`, {
        err: 1,
        ok: 1,
      }),
  },
  'a cell of 15 MB, with millions of marks in it': {
    quotes: () => reading(readCsv, Row, `id,name\n1,"${'a""'.repeat(5e6)}"\n`, { ok: 1 }),
    underscores: () => reading(readCsv, Row, `id,name\n1,${'a_'.repeat(7.5e6)}\n`, { ok: 1 }),
    'group separators': () =>
      reading(readCsv, Row, `id,name\n${"1'".repeat(7.5e6)},Ann\n`, { err: 1 }),
    braces: () =>
      reading(readCsv, s.structDef(s.list('x', s.int())), `x\n${'{'.repeat(15e6)}\n`, { err: 1 }),
    base64url: () => reading(readNdjson, s.bytes(), `"${'a_'.repeat(7.5e6)}"`, { ok: 1 }),
    writeCsv() {
      const pieces = writeCsv(Row, [{ id: 1, name: 'a"'.repeat(5e6) }]);
      return async () => assert.equal(await firstErrorOf(pieces), undefined);
    },
  },
  'column names with 5,000 dots': {
    inferDefinition() {
      const prefix = 'a.'.repeat(5000);
      return async () => assert.ok((await inferDefinition(`${prefix}x,${prefix}y\n1,2\n`)).isOk());
    },
  },
  'a recursive union whose members differ in their last field': chains(),
  '20 members of a union, for an object of 300,000 keys': {
    conform() {
      const Any = s.union(times(20, (n) => s.structDef(s.str('a'), s.int(`b${n}`))));
      const value = Object.fromEntries(times(3e5, (n) => [`k${n}`, 1]));
      return () => assert.equal(s.conform(Any, value).error.issues[0].code, 'missing');
    },
  },
  'strings of 17 kB with a common prefix': {
    '3,000, unique': () => conforming(s.list(s.str(), { unique: true }), longTexts(3000)),
    // A native Set compares each with all the others. This many fill a record of a stream.
    '980, setOf': () => conforming(s.setOf(s.str()), longTexts(980)),
  },
  '100,000 combinations of 20 patternProperties': {
    conform() {
      const patterns = times(20, (bit) => [`^k.{${bit}}1`, { type: 'integer' }]);
      const { value: shape } = fromJsonSchema({ patternProperties: Object.fromEntries(patterns) });
      return () => {
        for (let n = 0; n < 100_000; n++) conforming(shape, { [`k${n.toString(2)}`]: 1 })();
      };
    },
  },
  'an imported if and then that both recurse': {
    conform() {
      const recursing = { properties: { next: { $ref: '#' } } };
      const { value: shape } = fromJsonSchema({ type: 'object', if: recursing, then: recursing });
      return conforming(
        shape,
        nest(50, (next) => ({ next }), {}),
      );
    },
  },
  'a lazy that creates new shapes, on 30,000 paths': {
    conform() {
      const pair = () =>
        s.structDef(s.lazy('a', pair, { optional: true }), s.lazy('b', pair, { optional: true }));
      return conforming(
        pair(),
        nest(14, (half) => ({ a: half, b: half }), {}),
      );
    },
  },
  '300 rows of 2 MB, each with another date': {
    readCsv() {
      const filler = Buffer.alloc(2e6, 'x');
      const rows = times(300, (n) => [`\n13 January ${1700 + n},`, filler]);
      const results = readCsv(s.structDef(s.date('day'), s.str('text')), [
        'day,text',
        ...rows.flat(),
      ]);
      return async () => assert.equal(await firstErrorOf(results), undefined);
    },
  },
  '100,000 objects with the key "1000"': Object.fromEntries(
    Object.entries({
      json: s.json(),
      dict: s.dict(s.int()),
      'a kept key': s.loose(s.structDef()),
    }).flatMap(([name, item]) => {
      const text = `[${Array(100_000).fill('{"1000":1}')}]`;
      return [
        [`conform, ${name}`, () => conforming(s.list(item), JSON.parse(text))],
        [`parse, ${name}`, () => () => assert.ok(s.parse(s.list(item), Buffer.from(text)).isOk())],
      ];
    }),
  ),
  '1,000 json fields, with new keys in every record': {
    readNdjson() {
      const record = (n) =>
        `{${times(1000, (at) => `"f${at}":{"a${n}.${at}":1,"b${n}.${at}":1}`)}}`;
      const shape = s.structDef(...times(1000, (at) => s.json(`f${at}`)));
      return reading(readNdjson, shape, times(400, record).join('\n'), { ok: 400 });
    },
  },
  'an allOf of 4,000 parts': {
    open: () => importing(part),
    'additionalProperties: true': () =>
      importing((n) => ({ ...part(n), additionalProperties: true })),
    'additionalProperties: false': () =>
      importing((n) => ({ ...part(n), additionalProperties: false })),
  },
};
