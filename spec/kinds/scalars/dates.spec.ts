import { TZDate } from '@date-fns/tz';
import { UTCDate } from '@date-fns/utc';
import { addDays } from 'date-fns/addDays';
import { format } from 'date-fns/format';
import fc from 'fast-check';
import { conform, date, datetime, is, list, simplify, structDef, union } from 'structable';
import { foreign, issueOf, valueOf } from '../../support/results.js';

const through = (field, input) => valueOf(conform(field, input).andThen((d) => simplify(field, d)));
const anyDate = fc.date({
  min: new Date('0000-01-01T00:00:00Z'),
  max: new Date('9999-12-31T23:59:59.999Z'),
  noInvalidDate: true,
});

describe.each([date(), datetime()])('$kind', (field) => {
  test.each([
    ['2023-02-29'],
    ['2023-02-29T00:00:00Z'],
    ['1900-02-29T00:00:00Z'],
    ['2024-04-31T00:00:00Z'],
    ['2024-13-01'],
    ['2024-00-10'],
    ['2024-01-00'],
    ['2024-01-01T00:00:00Zjunk'],
    ['2024-01-01T00:00:00+99:00'],
    ['+012024-01-01'],
    ['1'],
    [''],
    [null],
    [0],
    [new Date(NaN)],
    [new Date('+010000-01-01T00:00:00Z')],
    [Object.create(Date.prototype)],
    [{ [Symbol.toStringTag]: 'Date' }],
  ])('refuses case %#', (input) => {
    expect(conform(field, input).isErr()).toBe(true);
    expect(simplify(field, input).isErr()).toBe(true);
  });

  test('points other spellings to datePattern', () => {
    expect(issueOf(conform(field, '31/01/2024'))).toMatchObject({
      code: 'format',
      message: expect.stringContaining('datePattern'),
    });
  });

  test('takes a Date of another realm, and gives one of its own', () => {
    const given = foreign('new Date("2019-01-25")');
    expect(valueOf(conform(field, given))).toBeInstanceOf(Date);
    expect(valueOf(simplify(field, given))).toMatch(/^2019-01-25/);
  });
});

describe('date', () => {
  test('is a calendar day to date-fns', () => {
    const day = valueOf(conform(date(), '2024-03-10'));
    expect(day).toBeInstanceOf(UTCDate);
    expect(format(day, 'yyyy-MM-dd HH:mm')).toBe('2024-03-10 00:00');
    expect(valueOf(simplify(date(), addDays(day, 1)))).toBe('2024-03-11');
  });

  test('agrees with toISOString on any day', () => {
    const agrees = (any) => {
      const text = any.toISOString().slice(0, 10);
      expect(valueOf(conform(date(), text)).toISOString()).toBe(`${text}T00:00:00.000Z`);
      expect(through(date(), text)).toBe(text);
    };
    fc.assert(fc.property(anyDate, agrees), {
      seed: 1,
      numRuns: 300,
      examples: [[new Date('0001-01-01')]],
    });
  });

  test.each([
    '2019-01-25T00:00:00+11:00',
    '2019-01-25 00:00',
    '2019-01-25T00:00:00.000-0800',
    ' 2019-01-25 ',
  ])('coerces %p to its written day', (text) => {
    expect(through(date(), text)).toBe('2019-01-25');
    expect(conform(date(), text, { coerce: false }).isErr()).toBe(true);
  });

  test.each([new Date('2019-01-25'), new Date(2019, 0, 25), new TZDate(2019, 0, 25, 'Asia/Tokyo')])(
    'counts %p as a day, in both directions',
    (given) => {
      expect(valueOf(conform(date(), given)).toISOString()).toBe('2019-01-25T00:00:00.000Z');
      expect(valueOf(simplify(date(), given))).toBe('2019-01-25');
    },
  );

  test.each([
    '2019-01-25T00:00:00.0001Z',
    '2019-01-25T08:15:00Z',
    new Date(2019, 0, 25, 0, 0, 1),
    new UTCDate(+new Date(2019, 0, 25)),
  ])('points the time of day in %p to datetime', (input) => {
    expect(issueOf(conform(date(), input)).message).toContain('use datetime');
  });

  test('counts a local midnight as a day even if its offset has seconds', () => {
    expect(valueOf(simplify(date(), new Date(1800, 0, 25)))).toBe('1800-01-25');
  });

  test('in a union, gets a UTCDate, and leaves a plain Date to a datetime', () => {
    const Times = list(union([date(), datetime()]));
    expect(valueOf(simplify(Times, [new UTCDate(0), new Date(0)]))).toEqual([
      '1970-01-01',
      '1970-01-01T00:00:00.000Z',
    ]);
  });

  test('has bounds, as text or Dates', () => {
    const field = date({ min: '2020-01-01', exclusiveMax: new Date(2021, 0, 1) });
    expect(through(field, '2020-01-01')).toBe('2020-01-01');
    expect(issueOf(conform(field, '2019-12-31')).params).toEqual({ min: '2020-01-01' });
    expect(issueOf(simplify(field, new Date('2021-01-01'))).params).toEqual({
      exclusiveMax: '2021-01-01',
    });
    expect(() => date({ min: 'soon' })).toThrow(TypeError);
  });
});

describe('datetime', () => {
  test('agrees with toISOString on any instant', () => {
    const agrees = (any) => {
      expect(valueOf(simplify(datetime(), any))).toBe(any.toISOString());
      expect(valueOf(conform(datetime(), any.toISOString()))).toEqual(any);
    };
    const edges = ['0000-02-29', '0000-03-01', '2000-02-29', '2100-03-01', '2096-02-29'];
    fc.assert(fc.property(anyDate, agrees), {
      seed: 1,
      numRuns: 2000,
      examples: edges.map((day) => [new Date(day)]),
    });
  });

  test.each([
    ['2019-01-25T08:15:23+11:00', '2019-01-24T21:15:23.000Z'],
    ['2019-01-25t08:15:23.5z', '2019-01-25T08:15:23.500Z'],
    ['2019-01-25T23:59:59.999999999Z', '2019-01-25T23:59:59.999Z'],
    ['0001-01-01T00:00:00-00:30', '0001-01-01T00:30:00.000Z'],
    ['2016-12-31T23:59:60Z', '2016-12-31T23:59:59.999Z'],
    ['1968-12-31T15:59:60.5-08:00', '1968-12-31T23:59:59.999Z'],
  ])('takes %p exactly', (text, simple) => {
    expect(through(datetime({ exact: true }), text)).toBe(simple);
  });

  test.each([
    ['2019-01-25 08:15:23Z', '2019-01-25T08:15:23.000Z'],
    ['2019-01-25T08:15Z', '2019-01-25T08:15:00.000Z'],
    ['2019-01-25T08:15:23+1100', '2019-01-24T21:15:23.000Z'],
    ['2019-01-25T08:15:23+11', '2019-01-24T21:15:23.000Z'],
    ['2019-01-25T08:15:23', '2019-01-25T08:15:23.000Z'],
  ])('coerces %p', (text, simple) => {
    expect(through(datetime(), text)).toBe(simple);
    expect(conform(datetime(), text, { coerce: false }).isErr()).toBe(true);
  });

  test.each([
    ['2019-01-25', 'use date'],
    ['2019-01-25T24:00:00Z', 'no such'],
    ['2019-01-25T08:60:00Z', 'no such'],
    ['2019-01-25T08:15:60Z', 'no such'],
    ['2019-01-25T08:15:23.Z', 'timestamp'],
    ['9999-12-31T23:59:59-01:00', '0000 to 9999'],
    [1548404123, 'unixSeconds'],
  ])('refuses %p and says why', (input, words) => {
    expect(issueOf(conform(datetime(), input)).message).toContain(words);
  });

  test('copies a Date, and has bounds', () => {
    const given = new Date(5);
    expect(valueOf(conform(datetime(), given))).not.toBe(given);
    expect(issueOf(conform(datetime({ max: new Date(4) }), given)).params).toEqual({
      max: '1970-01-01T00:00:00.004Z',
    });
  });
});

describe('wording', () => {
  const DAY = 'a date such as 2019-01-25';
  const INSTANT = 'a timestamp such as 2019-01-25T08:15:23Z';
  const PATTERN = '; for another notation, use the format datePattern';
  const NO_SUCH_TIME = '; there is no such day, time or offset';
  const EXACT =
    '; without coercion, it needs exactly that form, with a T, seconds, and Z or an offset such as +01:00';

  test.each([
    [date(), 'soon', DAY, ''],
    [date(), 'May 5', DAY, ''],
    [date(), '5 May', DAY, ''],
    [date(), '20190125', DAY, ''],
    [date(), '25 January 2019', DAY, PATTERN],
    [date(), 'on 2019-01-25 08:15', DAY, PATTERN],
    [date(), 'on 2019-01-25', DAY, PATTERN],
    [date(), '2019-01-25 noon', DAY, PATTERN],
    [date(), '2019-01-25 08:15', DAY, '; for a time of day, use datetime'],
    [date(), '2023-02-29', 'a day that exists', ''],
    [date(), 5, DAY, ''],
    [datetime(), 'soon', INSTANT, ''],
    [datetime(), true, INSTANT, ''],
    [datetime(), 'on 2019-01-25', INSTANT, PATTERN],
    [datetime(), '2019-01-25', INSTANT, '; it has no time of day, so use date'],
    [datetime({ exact: true }), '2019-01-25 08:15:00Z', INSTANT, EXACT],
    [datetime({ exact: true }), '2019-01-25T08:15:00', INSTANT, EXACT],
    [datetime({ exact: true }), '2019-02-30 08:15:00Z', INSTANT, NO_SUCH_TIME],
  ])('of refusal %#', (field, input, expected, hint) => {
    expect(issueOf(conform(field, input)).message).toBe(
      `expected ${expected}, got ${JSON.stringify(input)}${hint}`,
    );
  });

  test('of a day that has a time', () => {
    expect(issueOf(conform(date(), new Date('2019-01-31T23:59:59.999Z'))).message).toMatch(
      /; for a time of day, use datetime, or set the time to midnight UTC$/,
    );
  });

  test('of an Invalid Date', () => {
    expect(issueOf(conform(datetime(), new Date(NaN))).expected).toBe('a valid Date');
  });
});

test.each(['Z', '+01', '+19:30', '-2359'])(
  'midnight at the offset %p is its written day',
  (offset) => {
    expect(through(date(), `2019-01-25T00:00:00${offset}`)).toBe('2019-01-25');
  },
);

test.each([
  '2019-01-25T00:00+24:00',
  '2019-01-25T00:00+01:60',
  '2019-01T00:00-2',
  '2019T00:00Z-01-25',
])('%p is no midnight', (text) => {
  expect(issueOf(conform(date(), text)).code).toBe('format');
});

test('a time of day in the zone of a TZDate is no day', () => {
  const given = new TZDate(2019, 0, 25, 18, 0, 'Asia/Tokyo');
  expect(issueOf(conform(date(), given)).message).toContain('use datetime');
});

describe('a datetime', () => {
  test('keeps the class and zone of a Date that it copies', () => {
    const given = new TZDate(2019, 0, 25, 'Asia/Tokyo');
    const value = valueOf(conform(datetime(), given));
    expect([value.timeZone, +value, value === given]).toEqual(['Asia/Tokyo', +given, false]);
  });

  test('holds its bounds when simplifying too', () => {
    const field = datetime({ min: '2020-01-01T00:00:00Z' });
    expect(issueOf(simplify(field, new Date(0))).rule).toBe('min');
    expect(is(field, new Date('2021-01-01'))).toBe(true);
  });

  test('reaches a check as a Date when simplifying', () => {
    const Def = structDef(datetime('at', { check: (at) => at.getTime() === 5 }));
    expect(valueOf(simplify(Def, { at: new Date(5) }))).toEqual({ at: '1970-01-01T00:00:00.005Z' });
  });
});

test('the days around each new year and each leap day are written as they were read', () => {
  const days = Array.from({ length: 10_000 }, (_, year) =>
    ['01-01', '02-28', '03-01', '12-31'].map((end) => `${`${year}`.padStart(4, '0')}-${end}`),
  ).flat();
  const Days = list(date());
  expect(valueOf(simplify(Days, valueOf(conform(Days, days))))).toEqual(days);
});
