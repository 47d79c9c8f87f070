import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { isoInZone, isoWithOffset } from 'structable/formats';
import { inferDefinition } from 'structable/infer';
import { collect } from '../../stream/sources.js';
import { issueOf, valueOf } from '../../support/results.js';

const MIDNIGHT = '2024-07-01T00:00:00';
const HINT = 'a suffix with ! must be a time zone that matches the offset, or the ISO calendar';

const FIELDS = [
  s.datetime('x'),
  s.date('x'),
  s.datetime('x', { format: isoWithOffset }),
  s.date('x', { format: isoWithOffset }),
  s.datetime('x', { format: isoInZone('Asia/Tokyo') }),
  s.date('x', { format: isoInZone('Asia/Tokyo') }),
];

async function readEveryWay(field, text) {
  const Def = s.structDef(field);
  const [row] = await collect(readCsv(Def, `x\n${text}\n`));
  return [s.conform(Def, { x: text }), s.parse(Def, Buffer.from(JSON.stringify({ x: text }))), row];
}

test.each([
  ['+09:00', '[!Asia/Tokyo]'],
  ['+0545', '[!Asia/Kathmandu]'],
  ['+01:00', '[!Europe/London]'],
  ['-04:00', '[!America/New_York]'],
  ['+00:00', '[!UTC]'],
  ['+02:00', '[!+02:00]'],
  ['Z', '[!Europe/London]'],
  ['-00:00', '[!Europe/London]'],
  ['Z', '[!u-ca=iso8601]'],
  ['+09:00', '[!Asia/Tokyo][!u-ca=gregory][key=value]'],
  ['+09:00', '[!Asia/Tokyo][u-ca=japanese]'],
  ['+02:00', '[Mars/Olympus][u-ca=hebrew]'],
])('%s%s is read by its offset', async (offset, suffix) => {
  for (const field of FIELDS) {
    const expected = valueOf(s.conform(field, MIDNIGHT + offset)).getTime();
    for (const result of await readEveryWay(field, MIDNIGHT + offset + suffix)) {
      expect(valueOf(result).x.getTime()).toBe(expected);
    }
  }
});

test.each([
  '+02:00[!Asia/Tokyo]',
  '-09:00[!Asia/Tokyo]',
  '+00:00[!Europe/London]',
  '+02:00[!+03:00]',
  '+02:00[!Mars/Olympus]',
  'Z[!Mars/Olympus]',
  'Z[!+25:00]',
  'Z[!u-ca=hebrew]',
  'Z[!u-ca=iso8601-other]',
  'Z[!u-ca=iso8601][u-ca=hebrew]',
  'Z[u-ca=hebrew][!u-ca=iso8601]',
  '+09:00[Asia/Tokyo][!key=value]',
])('%s is an Err that names the suffix', async (end) => {
  for (const field of FIELDS) {
    for (const result of await readEveryWay(field, MIDNIGHT + end)) {
      expect(issueOf(result).message).toContain(HINT);
    }
  }
});

test.each([
  ['2024-10-27T01:30:00+01:00[!Europe/London]', true],
  ['2024-10-27T01:30:00+00:00[!Europe/London]', true],
  ['2024-03-31T01:30:00+00:00[!Europe/London]', false],
  ['2016-12-31T23:59:60+00:00[!Europe/London]', true],
])('the offset is that of the very minute: %s', (text, isOk) => {
  expect(s.conform(s.datetime(), text).isOk()).toBe(isOk);
});

test.each([
  [s.datetime(), '2024-13-01T00:00:00+09:00[!Asia/Tokyo]', 'no such day'],
  [s.datetime(), '2024-07-01T00:00[!Asia/Tokyo]', 'write the offset before'],
  [s.datetime({ exact: true }), `${MIDNIGHT}+09:00[!Asia/Tokyo]`, 'without coercion'],
  [s.date(), '2024-07-01T12:00:00+09:00[!Asia/Tokyo]', 'use datetime'],
])('another cause has its own hint (%#)', (field, text, hint) => {
  expect(issueOf(s.conform(field, text)).message).toContain(hint);
});

test('inference keeps such a timestamp as text', async () => {
  const records = [{ x: `${MIDNIGHT}Z` }, { x: `${MIDNIGHT}+02:00[!Asia/Tokyo]` }];
  const { shape } = valueOf(await inferDefinition(JSON.stringify(records)));
  expect(records.map((record) => valueOf(s.conform(shape, record)))).toEqual(records);
});
