import { ok } from 'neverthrow';
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import * as f from 'structable/formats';
import { readNdjson } from 'structable/stream';
import { readRows } from 'structable/table';
import { collect } from '../stream/sources.js';
import { errorOf, valueOf } from '../support/results.js';

const LOSSLESS = { lossless: true };
const MICROS = '2024-01-31T08:00:00.123456Z';
const LONG = '0.12345678901234567891';

/** The result for one text, by each way in which it can reach the field `x`. */
async function everyWay(field, text, options?) {
  const Def = s.structDef(s.int('n'), field);
  const json = JSON.stringify({ n: 1, x: text });
  return [
    s.conform(Def, { n: 1, x: text }, options),
    s.conformer(Def, options)({ n: 1, x: text }),
    s.parse(Def, json, options),
    ...(await collect(readNdjson(Def, `${json}\n`, options))),
    ...(await collect(readCsv(Def, `n,x\n1,"${text}"\n`, options))),
    ...(await collect(
      readRows(
        Def,
        [
          ['n', 'x'],
          ['1', text],
        ],
        options,
      ),
    )),
  ];
}

test.each([
  [s.int('x'), '01067', 'str'],
  [s.int('x'), '-007', 'str'],
  [s.int('x'), '00', 'str'],
  [s.int('x'), '+4930123', 'str'],
  [s.int('x'), ' 01 ', 'str'],
  [s.bigint('x'), '0012345678901234567890', 'str'],
  [s.bigint('x'), '+1', 'str'],
  [s.num('x'), '007', 'str'],
  [s.num('x'), '008.45', 'str'],
  [s.rat('x'), '007', 'str'],
  [s.choice('x', [7, 8]), '07', 'str'],
  [s.int('x', { format: f.asText }), '007', 'str'],
  [s.rat('x', { accept: [f.numberLocale('en-US', { currency: 'USD' })] }), '007', 'str'],
  [s.num('x'), LONG, 'rat'],
  [s.num('x'), '9007199254740993', 'bigint'],
  [s.num('x'), '1e-400', 'rat'],
  [s.num('x', { format: f.numberLocale('de-DE') }), LONG.replace('.', ','), 'rat'],
  [s.datetime('x'), MICROS, 'str'],
  [s.datetime('x'), '2024-01-31 08:00:00.000000001', 'str'],
  [s.datetime('x'), '2016-12-31T23:59:60Z', 'str'],
  [s.datetime('x', { format: f.isoWithOffset }), MICROS, 'str'],
  [s.datetime('x', { format: f.unixSeconds }), '1700000000.1234', 'str'],
  [s.datetime('x', { accept: [f.unixMillis] }), '1700000000000.5', 'str'],
  [
    s.datetime('x', { format: f.datePattern('yyyyMMddHHmmssSSSSSS') }),
    '20240131080000123456',
    'str',
  ],
])('text that would lose something is an Err that names a kind (%#)', async (field, text, kind) => {
  for (const result of await everyWay(field, text)) expect(result.isOk()).toBe(true);
  for (const result of await everyWay(field, text, LOSSLESS)) {
    expect(errorOf(result).issues).toEqual([
      expect.objectContaining({
        code: 'constraint',
        rule: 'lossless',
        path: ['x'],
        message: expect.stringMatching(new RegExp(`; .*\\b${kind}\\b`)),
      }),
    ]);
  }
});

test.each([
  ...['0', '-0', '10', '1e3', '1.0'].map((text) => [s.int('x'), text]),
  ...['0.5', '+1.5', '.5', '250.10', '1e21', '5e-324', '0.30000000000000004'].map((text) => [
    s.num('x'),
    text,
  ]),
  [s.num('x'), '1.50000000000000000000'],
  ...['e-3', 'E+12', 'e12', 'e-12 '].map((exponent) => [
    s.num('x'),
    `1.025000000000000000${exponent}`,
  ]),
  [s.bool('x'), 'yes'],
  [s.choice('x', ['007']), '007'],
  [s.num('x', { format: f.numberLocale('en-US', { percent: true }) }), '1,234.50000000000000%'],
  [s.rat('x'), LONG],
  [s.str('x'), '007'],
  [s.datetime('x'), '2024-01-31T08:00:00.123000+01:00'],
  [s.datetime('x', { format: f.unixSeconds }), '1700000000.123'],
  [s.datetime('x', { format: f.datePattern('dd.MM.yyyy HH:mm') }), '31.01.2024 08:00'],
])('text that loses nothing is read as ever (%#)', async (field, text) => {
  const values = async (options?) => (await everyWay(field, text, options)).map(valueOf);
  expect(await values(LOSSLESS)).toEqual(await values());
});

test.each([
  ['a;b\n1;0,12345678901234567891\n', s.num('b')],
  ['a;b\n1;31.01.2024 08:00:00.123456\n', s.datetime('b')],
  ['a;b\n1;01,5\n', s.num('b')],
])('it applies in a detected notation too: %j', async (file, field) => {
  const [result] = await collect(readCsv(s.structDef(s.int('a'), field), file, LOSSLESS));
  expect(errorOf(result).issues[0].rule).toBe('lossless');
});

test.each([s.int, s.bigint])(
  'an integer does not drop zeros that may be thousands (%#)',
  async (make) => {
    const [result] = await collect(
      readCsv(s.structDef(make('x')), 'x\n1.000\n', { ...LOSSLESS, decimal: '.' }),
    );
    expect(errorOf(result).issues[0].rule).toBe('lossless');
  },
);

test('a JSON number is judged by its digits', async () => {
  const Def = s.structDef(s.num('x'), s.list('all', s.num()));
  for (const json of [`{"x":${LONG},"all":[]}`, `{"x":1,"all":[${LONG}]}`]) {
    const [streamed] = await collect(readNdjson(Def, `${json}\n`, LOSSLESS));
    for (const result of [s.parse(Def, json, LOSSLESS), streamed]) {
      expect(errorOf(result).message).toContain('use rat');
    }
  }
  const Hooked = s.num({ read: (input) => ok(input) });
  expect(errorOf(s.parse(Hooked, LONG, LOSSLESS)).message).toContain('use rat');
});

test('a number that is not text loses nothing', () => {
  expect(valueOf(s.conform(s.num({ check: () => true }), 0.1, LOSSLESS))).toBe(0.1);
  expect(valueOf(s.conform(s.bool(), 0, LOSSLESS))).toBe(false);
});

test('a union chooses the member that loses nothing', () => {
  expect(valueOf(s.parse(s.union([s.num(), s.bigint()]), '9007199254740993', LOSSLESS))).toBe(
    9007199254740993n,
  );
  expect(valueOf(s.conform(s.union([s.datetime(), s.str()]), MICROS, LOSSLESS))).toBe(MICROS);
});

test('an empty cell does not become false', async () => {
  const [result] = await collect(
    readCsv(s.structDef(s.int('n'), s.bool('x')), 'n,x\n1,\n', LOSSLESS),
  );
  expect(errorOf(result).message).toContain('optional');
});

test.each([
  [s.int(), '01', 'a number with no leading zero or plus sign'],
  [s.num(), LONG, 'a number that a double can represent exactly'],
  [s.datetime(), MICROS, 'a time in whole milliseconds, with no leap second'],
  [s.bool(), ' ', 'true or false'],
])('the issue says what would lose nothing (%#)', (field, text, expected) => {
  expect(errorOf(s.conform(field, text, LOSSLESS)).issues[0]).toMatchObject({
    rule: 'lossless',
    expected,
  });
});

test('calls that write take it, and it must be a boolean', () => {
  expect(valueOf(s.stringify(s.int(), 7, LOSSLESS))).toBe('7');
  expect(() => s.conform(s.int(), 1, { lossless: 'yes' })).toThrow(
    'lossless must be true or false',
  );
});
