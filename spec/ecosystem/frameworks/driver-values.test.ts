import { ObjectId } from 'bson';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import { DateTime } from 'luxon';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as s from 'structable';
import { hex, localTime } from 'structable/formats';
import { Temporal } from 'temporal-polyfill';

const ID = '507f1f77bcf86cd799439011';
const INSTANT = '2024-03-05T09:00:00.000Z';

const CASES: [string, s.Shape, unknown, unknown][] = [
  ['a Decimal', s.rat(), new Decimal('12345678901234567890.01'), '12345678901234567890.01'],
  ['a small Decimal', s.rat(), new Decimal('0.00000001'), 1e-8],
  ['a Day.js time', s.datetime(), dayjs(INSTANT), INSTANT],
  ['a Luxon time', s.datetime(), DateTime.fromISO(INSTANT, { zone: 'Asia/Tokyo' }), INSTANT],
  ['a Luxon day', s.date(), DateTime.fromISO('2024-03-05', { zone: 'Asia/Tokyo' }), '2024-03-05'],
  ['a PlainDate', s.date(), Temporal.PlainDate.from('2024-03-05'), '2024-03-05'],
  ['a PlainTime', s.str({ format: localTime }), Temporal.PlainTime.from('09:30'), '09:30:00'],
  [
    'a ZonedDateTime',
    s.datetime(),
    Temporal.ZonedDateTime.from('2024-03-05T10:00[Europe/Paris]'),
    INSTANT,
  ],
  ['an ObjectId as text', s.str(), new ObjectId(ID), ID],
  ['an ObjectId as bytes', s.bytes({ format: hex }), new ObjectId(ID), ID],
];

for (const [name, shape, input, simple] of CASES) {
  test(`${name} is coerced`, () => {
    assert.equal(s.simplify(shape, s.conformOrThrow(shape, input))._unsafeUnwrap(), simple);
  });
}

test('an invalid time of Day.js or Luxon is an Err', () => {
  for (const input of [dayjs('soon'), DateTime.fromISO('soon')]) {
    assert.ok(s.conform(s.datetime(), input).isErr());
  }
});
