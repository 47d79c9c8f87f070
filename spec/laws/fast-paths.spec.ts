// Only generated code has a scalar's fast paths, so the interpreter is their reference.
import { TZDate } from '@date-fns/tz';
import { UTCDate } from '@date-fns/utc';
import { addMonths } from 'date-fns/addMonths';
import { format as formatDate } from 'date-fns/format';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import * as s from 'structable';
import {
  datePattern,
  email,
  hostname,
  isoWithOffset,
  unixMillis,
  unixSeconds,
  uuid,
} from 'structable/formats';
import { valueOf } from '../support/results.js';
import { holds, printed } from './property.js';

const DAY = 86_400_000;

/** Valid text, or that with one character changed, added or left out. */
function nearly(valid, alphabet = '0123456789-+.:/ eExTtZz\n٣') {
  const slip = fc.tuple(valid, fc.nat(), fc.nat(1), fc.constantFrom('', ...alphabet));
  return fc.oneof(
    valid,
    slip.map(([text, place, dropped, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + dropped);
    }),
  );
}

const many = (arbitrary) => fc.array(arbitrary, { minLength: 10, maxLength: 10 });
const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'00123456789'), minLength: 1, maxLength, size: 'max' });
const sign = fc.constantFrom('', '', '-');
const integerText = fc.tuple(sign, digits(18)).map((parts) => parts.join(''));
const decimalText = fc
  .tuple(sign, digits(10), fc.constant('.'), digits(10))
  .map((parts) => parts.join(''));
const numberText = nearly(
  fc.oneof(integerText, decimalText, fc.constantFrom('0', '-0', '0x1f', '1e3', '1e-999')),
);
const number = fc.oneof(fc.double(), fc.integer(), decimalText.map(Number));
const fraction = fc
  .tuple(integerText.map(BigInt), fc.nat(11), fc.nat(11), fc.constantFrom(1n, 1n, 3n))
  .map(
    ([above, twos, fives, other]) =>
      new Fraction(above, 2n ** BigInt(twos) * 5n ** BigInt(fives) * other),
  );
const time = fc.oneof(fc.integer({ min: -63e12, max: 254e12 }), fc.integer({ min: 0, max: 2e12 }));
const midnight = time.map((millis) => Math.floor(millis / DAY) * DAY);
const iso = time.map((millis) => new Date(millis).toISOString());
const timestamp = fc
  .tuple(iso, fc.boolean(), fc.constantFrom('Z', 'Z', '+05:30', '-00:00', '-23:59'))
  .map(([text, hasMillis, zone]) => text.slice(0, hasMillis ? -1 : -5) + zone);
const dates = fc
  .tuple(fc.oneof(time, midnight), fc.constantFrom(Date, UTCDate))
  .map(([millis, Class]) => new Class(millis));

test.each([
  ['int', s.int({ min: -1e12 }), numberText],
  ['num', s.num({ max: 1e12 }), numberText],
  ['bigint', s.bigint(), fc.oneof(numberText, fc.bigInt())],
  ['rat', s.rat(), fc.oneof(numberText, number, fraction)],
  ['bool', s.bool(), nearly(fc.constantFrom('true', 'false'))],
  ['date', s.date(), fc.oneof(nearly(iso.map((text) => text.slice(0, 10))), dates)],
  ['datetime', s.datetime(), fc.oneof(nearly(timestamp), dates)],
  ['unixSeconds', s.datetime({ format: unixSeconds }), fc.oneof(number, time, dates)],
  ['unixMillis', s.date({ format: unixMillis }), fc.oneof(number, midnight, dates)],
])('the fast paths of %s give what its general path does', (_, field, inputs) => {
  holds(many(inputs), (values) => {
    const under = (codegen) => {
      s.setCodegen(codegen);
      return values.map((value) =>
        [
          s.conform(field, value),
          s.conform(field, value, { coerce: false }),
          s.simplify(field, value),
          s.is(field, value),
        ].map(printed),
      );
    };
    expect(under('always')).toEqual(under('never'));
  });
});

describe('isoWithOffset', () => {
  const field = s.datetime({ format: isoWithOffset });

  test.each(['always', 'never'])(
    'reads the TZDate that its constructor makes, with codegen %s',
    (codegen) => {
      s.setCodegen(codegen);
      const uses = (date) => [
        Object.getPrototypeOf(date),
        Object.getOwnPropertyDescriptors(date),
        date.toISOString(),
        formatDate(addMonths(date, 1), 'yyyy-MM-dd HH:mm XXX'),
        date.withTimeZone('Asia/Tokyo').getHours(),
        [date.getHours(), date.setHours(25), date.setUTCDate(1), date.getDay(), date.getTime()],
      ];
      const offset = fc.constantFrom(
        'Z',
        '+00:00',
        '-00:00',
        '-00:30',
        '+05:45',
        '-08:00',
        '+23:59',
      );
      holds(fc.integer({ min: -6e13, max: 25e13 }), offset, (millis, zone) => {
        const text = new Date(millis).toISOString().replace('Z', zone);
        const made = new TZDate(Date.parse(text), zone === 'Z' ? 'UTC' : zone);
        expect(uses(valueOf(s.conform(field, text)))).toEqual(uses(made));
      });
    },
  );

  class Subclass extends TZDate {
    [Symbol.for('constructDateFrom')](time) {
      return new Subclass(time, this.timeZone);
    }
  }

  test.each([
    new TZDate(1e12, '+02:00'),
    new TZDate(1e12, 'Europe/Berlin'),
    new TZDate(1e12),
    new Subclass(1e12, '+02:00'),
    new Date(1e12),
  ])('copies %p with its class and zone', (date) => {
    const copy = valueOf(s.conform(field, date));
    expect(copy).toStrictEqual(date);
    expect([copy.timeZone, copy.getHours()]).toEqual([date.timeZone, date.getHours()]);
    copy.setFullYear(1990);
    expect(date.getFullYear()).toBe(2001);
  });
});

test('a day and a timestamp are written as by toISOString', () => {
  const inRange = fc.integer({ min: -719_528, max: 2_932_896 });
  holds(many(inRange), (days) => {
    for (const day of days.map((count) => new UTCDate(count * DAY))) {
      expect(valueOf(s.simplify(s.datetime(), day))).toBe(day.toISOString());
      expect(valueOf(s.simplify(s.date(), day))).toBe(day.toISOString().slice(0, 10));
    }
  });
});

test.each([3, 0.01, 0.25, 0.003])(
  'a num is a multiple of %d when the same rat is',
  (multipleOf) => {
    const [asNum, asRat] = [s.num({ multipleOf }), s.rat({ multipleOf })];
    const multiple = fc.integer().map((count) => count * multipleOf);
    holds(many(fc.oneof(multiple, decimalText.map(Number))), (values) => {
      const verdicts = (field) => values.map((value) => s.conform(field, value).isOk());
      expect(verdicts(asNum)).toEqual(verdicts(asRat));
    });
  },
);

describe('text formats', () => {
  const takes = (format) => {
    const field = s.str({ format });
    return (text) => s.is(field, text);
  };
  const host = nearly(fc.domain({ size: 'xsmall' }), 'a0.-_ é@');

  // A further label leaves a valid name valid, and makes it too long for the fast path.
  const padding = `${'a'.repeat(63)}.`;

  test('a short host name is judged as a long one', () => {
    const isHost = takes(hostname);
    holds(many(host), (names) => {
      expect(names.map(isHost)).toEqual(names.map((name) => isHost(padding + name)));
    });
  });

  test('a short email address is judged as a long one', () => {
    const isEmail = takes(email);
    const local = nearly(fc.constantFrom('a', 'ann.lee', 'a+b_c-d'), 'a.+"@ é');
    holds(
      many(
        fc.tuple(
          local,
          host.filter((name) => !name.includes('@')),
        ),
      ),
      (addresses) => {
        expect(addresses.map(([name, domain]) => isEmail(`${name}@${domain}`))).toEqual(
          addresses.map(([name, domain]) => isEmail(`${name}@${padding}${domain}`)),
        );
      },
    );
  });

  test('a UUID is five groups of hexadecimal digits', () => {
    const isUuid = takes(uuid);
    holds(many(nearly(fc.uuid(), 'aFgx-\n')), (texts) => {
      expect(texts.map(isUuid)).toEqual(
        texts.map((text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)),
      );
    });
  });
});

describe.each([
  ['dd/MM/yyyy HH:mm', {}],
  ['yyyyMMddHHmmss', {}],
  ['d.M.yyyy H:m:s', {}],
  ["yyyy-MM-dd'T'HH:mm:ss.SSS", { zone: 'Europe/Berlin' }],
  ['M/d/yy', { firstYear: 1950 }],
  ['MM/yyyy', {}],
])('the numeric pattern %s', (pattern, options) => {
  const fieldOf = (text) =>
    s.datetime({ format: datePattern(text, { ...options, truncate: true }) });
  const numeric = fieldOf(pattern);
  // A quoted digit adds nothing to the date, and keeps the pattern from the fast path.
  const general = fieldOf(`${pattern}'|0'`);
  const inEra = fc.oneof(
    fc.integer({ min: -62e12, max: 253e12 }),
    fc.integer({ min: 0, max: 2e12 }),
  );

  test('reads what the general path does', () => {
    const text = nearly(
      inEra.map((millis) => formatDate(new UTCDate(millis), pattern)),
      '0123456789/.:-T',
    );
    holds(text, (input) => {
      expect(s.conform(numeric, input).unwrapOr('refused')).toEqual(
        s.conform(general, `${input}|0`).unwrapOr('refused'),
      );
    });
  });

  test('writes what date-fns does', () => {
    holds(time, (millis) => {
      const written = s.simplify(numeric, new Date(millis)).map((text) => `${text}|0`);
      expect(written.unwrapOr('refused')).toBe(
        s.simplify(general, new Date(millis)).unwrapOr('refused'),
      );
    });
  });
});

test('stringify writes numbers as JSON.stringify does, except for -0', () => {
  const Numbers = s.list(s.num({ maybe: true }));
  const amount = fc.integer({ min: -(2 ** 32), max: 2 ** 32 }).map((cents) => cents / 100);
  const number = fc.oneof(amount, fc.double({ noNaN: true, noDefaultInfinity: true }));
  holds(fc.array(fc.option(number), { minLength: 20 }), (numbers) => {
    const all = [...numbers, 0.01, 0.1, 0.1 + 0.2, 1.005, 21474836.47, 21474836.48, -0];
    const texts = all.map((each) => (Object.is(each, -0) ? '-0' : JSON.stringify(each)));
    expect(s.stringify(Numbers, all).value).toBe(`[${texts.join()}]`);
  });
});

test('days that are written again and again keep their own text', () => {
  const Days = s.list(s.date());
  const days = [0, 4096, 0, -4096, 8192, 4096].map((count) => new Date(count * 86_400_000));
  const texts = days.map((day) => day.toISOString().slice(0, 10));
  expect(s.simplify(Days, s.conform(Days, texts).value).value).toEqual(texts);
});
