// Each case changes one thing about a struct of three fields. See `prepare` for a case's parts.
import { TZDate } from '@date-fns/tz';
import { UTCDate } from '@date-fns/utc/date';
import Fraction from 'fraction.js';
import { err, ok } from 'neverthrow';
import * as s from 'structable';
import * as f from 'structable/formats';
import { mapValues } from '../data/definitions.js';
import { Money } from '../features/money.js';

const START = Date.UTC(2019, 0, 25);

const absent = () => undefined;
const word = (n) => `word ${n}`;
const instant = (n) => new Date(START + n * 98_760_000);
const day = (n) => new UTCDate(START + n * 86_400_000);
const isoInstant = (n) => instant(n).toISOString();
const isoDay = (n) => day(n).toISOString().slice(0, 10);
const decimal = (n) => (n * 37) / 100;
const fraction = (n) => new Fraction(n * 37, 100);
const three = (n) => [n, n + 1, n + 2];
const point = (n) => ({ x: n, y: n + 1 });
const pointDef = () => s.structDef(s.int('x'), s.int('y'));

const int = (options) => ({ field: (name) => s.int(name, options) });
const str = (options, wire = word) => ({ field: (name) => s.str(name, options), wire });
const num = (options) => ({ field: (name) => s.num(name, options), wire: decimal });
const list = (options) => ({ field: (name) => s.list(name, s.int(), options), wire: three });
const date = (options, wire = isoDay) => ({
  field: (name) => s.date(name, options),
  wire,
  rich: day,
});
const datetime = (options, wire = isoInstant) => ({
  field: (name) => s.datetime(name, options),
  wire,
  rich: instant,
});
const rat = (options, wire) => ({ field: (name) => s.rat(name, options), wire, rich: fraction });
const filled = (rich) => ({ wire: absent, rich, toSimplify: absent });

const CALL_OPTIONS = {
  'no options': {},
  'coerce: false': { options: { coerce: false } },
  'unknownKeys: reject': { options: { unknownKeys: 'reject' } },
  'unknownKeys: keep': { options: { unknownKeys: 'keep' } },
  'unknownKeys: keep, one kept': { options: { unknownKeys: 'keep' }, unknownKey: 'kept' },
  'defaults: false': { options: { defaults: false } },
  maxIssues: { options: { maxIssues: 1 } },
  maxDepth: { options: { maxDepth: 16 } },
  maxValues: { options: { maxValues: 1000 } },
};

const FIELD_OPTIONS = {
  'optional, present': int({ optional: true }),
  'optional, absent': { ...int({ optional: true }), wire: absent },
  'optional, null': { ...int({ optional: true }), wire: () => null, rich: absent },
  'maybe, present': int({ maybe: true }),
  'maybe, null': { ...int({ maybe: true }), wire: () => null },
  'default, unused': int({ default: 1 }),
  'default, constant': { ...int({ default: 1 }), ...filled(() => 1) },
  'default, function': { ...int({ default: () => 1 }), ...filled(() => 1) },
  'default, list': { ...list({ default: [] }), ...filled(() => []) },
  key: { field: (name) => s.int(name, { key: `${name}_id` }) },
  check: int({ check: (value) => value >= 0 }),
  'check that reads parent': int({ check: (value, { parent }) => value <= parent.id }),
  'check that reads root': int({ check: (value, { root }) => value <= root.id }),
  'check that reads path': int({ check: (value, { path }) => path.length === 1 }),
  // `conform` returns an Err when it reaches an async check.
  checkAsync: { ...int({ checkAsync: async () => true }), skip: 'conform' },
  exact: int({ exact: true }),
  read: int({ read: (input) => ok(input) }),
  write: int({ write: (output) => ok(output) }),
  message: int({ message: 'must be a whole number' }),
  secret: int({ secret: true }),
  description: int({ description: 'A count' }),
  meta: int({ meta: { unit: 'items' } }),
  blank: str({ blank: 'absent' }),
  truthy: { field: (name) => s.bool(name, { truthy: true }), wire: word, rich: () => true },
};

const CONSTRAINTS = {
  min: int({ min: 0 }),
  max: int({ max: 1e6 }),
  exclusiveMin: num({ exclusiveMin: -1 }),
  exclusiveMax: num({ exclusiveMax: 1e6 }),
  'min of a date': date({ min: '2000-01-01' }),
  'min of a rat': rat({ min: 0 }, decimal),
  'multipleOf of an int': { ...int({ multipleOf: 5 }), wire: (n) => n * 5 },
  'multipleOf of a num': num({ multipleOf: 0.01 }),
  minLength: str({ minLength: 4 }),
  maxLength: str({ maxLength: 50 }),
  pattern: str({ pattern: /^word \d+$/ }),
  trim: { ...str({ trim: true }, (n) => ` ${word(n)} `), rich: word },
  'minLength of a list': list({ minLength: 1 }),
  unique: list({ unique: true }),
};

const dayFirst = (n) => isoDay(n).split('-').reverse().join('/');
const monthName = new Intl.DateTimeFormat('en-US', { dateStyle: 'long', timeZone: 'UTC' });
const yesNo = f.formatType({
  name: '"Y" or "N"',
  read: (input) => (input === 'Y' || input === 'N' ? ok(input === 'Y') : err('in upper case')),
  write: (value) => ok(value ? 'Y' : 'N'),
});

const FORMATS = {
  email: str({ format: f.email }, (n) => `buyer${n}@example.com`),
  url: str({ format: f.url }, (n) => `https://example.com/orders/${n}`),
  uuid: str({ format: f.uuid }, (n) => `123e4567-e89b-42d3-a456-${426_614_174_000 + n}`),
  ipv4: str({ format: f.ipv4 }, (n) => `192.0.2.${n % 256}`),
  ipv6: str({ format: f.ipv6 }, (n) => `2001:db8::${n}`),
  hostname: str({ format: f.hostname }, (n) => `host${n}.example.com`),
  isoTime: str({ format: f.isoTime }, (n) => isoInstant(n).slice(11)),
  isoDuration: str({ format: f.isoDuration }, (n) => `P${n}DT2H`),
  isoTimestamp: str({ format: f.isoTimestamp }, isoInstant),
  asText: { ...num({ format: f.asText }), wire: (n) => String(decimal(n)), rich: decimal },
  asNumber: { field: (name) => s.bigint(name, { format: f.asNumber }), rich: BigInt },
  numberLocale: {
    ...num({ format: f.numberLocale('de-DE') }),
    wire: (n) => String(decimal(n)).replace('.', ','),
    rich: decimal,
  },
  unixSeconds: datetime({ format: f.unixSeconds }, (n) => instant(n) / 1000),
  unixMillis: datetime({ format: f.unixMillis }, (n) => instant(n).getTime()),
  // Tokyo has kept one offset since 1951.
  isoInZone: datetime({ format: f.isoInZone('Asia/Tokyo') }, (n) =>
    new Date(instant(n).getTime() + 9 * 3_600_000).toISOString().slice(0, 19),
  ),
  isoWithOffset: {
    ...datetime({ format: f.isoWithOffset }),
    wire: (n) => isoInstant(n).replace('Z', '+02:00'),
    rich: (n) => new TZDate(instant(n).getTime() - 2 * 3_600_000, '+02:00'),
  },
  'datePattern, numeric': date({ format: f.datePattern('dd/MM/yyyy') }, dayFirst),
  'datePattern, with a name': date({ format: f.datePattern('MMMM d, yyyy') }, (n) =>
    monthName.format(day(n)),
  ),
  accept: date({ accept: [f.datePattern('dd/MM/yyyy')] }, dayFirst),
  formatType: {
    field: (name) => s.bool(name, { format: yesNo }),
    wire: (n) => (n % 2 ? 'Y' : 'N'),
    rich: (n) => n % 2 === 1,
  },
};

const SCALARS = {
  'int from text': { wire: String, rich: (n) => n },
  num: num(),
  'num from text': { ...num(), wire: (n) => String(decimal(n)), rich: decimal },
  bigint: { field: s.bigint, wire: String, rich: BigInt },
  rat: rat({}, decimal),
  'rat from text': rat({}, (n) => String(decimal(n))),
  'rat from a ratio': { field: s.rat, wire: (n) => `${n}/7`, rich: (n) => new Fraction(n, 7) },
  str: str(),
  bool: { field: s.bool, wire: (n) => n % 2 === 1 },
  'bool from text': { field: s.bool, wire: (n) => String(n % 2 === 1), rich: (n) => n % 2 === 1 },
  date: date(),
  datetime: datetime(),
  bytes: {
    field: s.bytes,
    wire: (n) => btoa(word(n)),
    rich: (n) => new TextEncoder().encode(word(n)),
  },
  json: { field: s.json, wire: point },
  choice: {
    field: (name) => s.choice(name, ['open', 'paid', 'sent']),
    wire: (n) => ['open', 'paid', 'sent'][n % 3],
  },
};

const count = s.fieldType({
  kind: 'count',
  is: (value) => Number.isInteger(value),
  coerce: () => err('it must be a whole number'),
  simplify: (value) => ok(value),
});
// No library's schema, so that only our own cost is timed.
const standardInt = {
  '~standard': {
    version: 1,
    vendor: 'bench',
    validate: (value) => (Number.isInteger(value) ? { value } : { issues: [{ message: 'bad' }] }),
  },
};
const Count = s.int();
const pairs = (n) => three(n).map((value, index) => ['abc'[index], value]);
const record = (n) => Object.fromEntries(pairs(n));

const COMPOSITION = {
  nested: { field: (name) => s.nested(name, pointDef()), wire: point },
  list: list(),
  'list of structs': {
    field: (name) => s.list(name, pointDef()),
    wire: (n) => three(n).map(point),
  },
  'list, invalid: drop': list({ invalid: 'drop' }),
  tuple: { field: (name) => s.tuple(name, [s.int(), s.int(), s.int()]), wire: three },
  'tuple, rest': { field: (name) => s.tuple(name, [s.int()], { rest: s.int() }), wire: three },
  'tuple, extra: drop': {
    field: (name) => s.tuple(name, [s.int(), s.int()], { extra: 'drop' }),
    wire: three,
    rich: (n) => [n, n + 1],
  },
  dict: { field: (name) => s.dict(name, s.int()), wire: record },
  'dict, keys': {
    field: (name) => s.dict(name, s.int(), { keys: s.str({ minLength: 1 }) }),
    wire: record,
  },
  mapOf: {
    field: (name) => s.mapOf(name, s.str(), s.int()),
    wire: pairs,
    rich: (n) => new Map(pairs(n)),
  },
  setOf: { field: (name) => s.setOf(name, s.int()), wire: three, rich: (n) => new Set(three(n)) },
  'union of scalars': {
    field: (name) => s.union(name, [s.int(), s.str()]),
    wire: (n) => (n % 2 ? word(n) : n),
  },
  'union of scalars, coerced': {
    field: (name) => s.union(name, [s.int(), s.bool()]),
    wire: String,
    rich: (n) => n,
  },
  'union of structs': {
    field: (name) => s.union(name, [pointDef(), s.structDef(s.str('place'))]),
    wire: (n) => (n % 2 ? { place: word(n) } : point(n)),
  },
  discriminator: {
    field: (name) =>
      s.nested(
        name,
        s.discriminator('type', { point: pointDef(), place: s.structDef(s.str('place')) }),
      ),
    wire: (n) => (n % 2 ? { type: 'place', place: word(n) } : { type: 'point', ...point(n) }),
  },
  lazy: { field: (name) => s.nested(name, s.lazy(pointDef)), wire: point },
  dynamic: { field: (name) => s.dynamic(name, () => Count) },
  'dynamic that reads parent': {
    field: (name) => s.dynamic(name, (_, { parent }) => parent.id >= 0 && Count),
  },
  transform: {
    field: (name) =>
      s.transform(s.int(name), {
        conform: (cents) => new Money(cents, 'EUR'),
        simplify: (money) => money.cents,
        is: (value) => value instanceof Money,
      }),
    rich: (n) => new Money(n, 'EUR'),
  },
  'refine of a field': { field: (name) => s.refine(s.int(name), (value) => value >= 0) },
  'refine of the struct': { derive: (def) => s.refine(def, ({ id }) => id >= 0) },
  partial: { derive: s.partial },
  extend: { derive: (def) => s.extend(def, s.int('id')) },
  pick: { derive: (def) => s.pick(def, def.keys) },
  omit: { derive: (def) => s.omit(s.extend(def, s.str('note')), ['note']) },
  'struct, one key stripped': { unknownKey: 'stripped' },
  strict: { derive: s.strict },
  loose: { derive: s.loose },
  'loose, one kept': { derive: s.loose, unknownKey: 'kept' },
  fromStandard: { field: (name) => s.fromStandard(name, standardInt) },
  fieldType: { field: count },
};

const GROUPS = {
  // `is` takes no options.
  conformer: mapValues(CALL_OPTIONS, (parts) => ({ ...parts, skip: 'is' })),
  'at the call': mapValues(CALL_OPTIONS, (parts) => ({ ...parts, skip: 'is', atCall: true })),
  field: FIELD_OPTIONS,
  constraint: CONSTRAINTS,
  format: FORMATS,
  scalar: SCALARS,
  composition: COMPOSITION,
};

/** The case that the others are compared with: an `int`, a `str` and an `int`. */
export const BARE = { name: 'bare struct' };

/** Every other case. */
export const CASES = Object.entries(GROUPS).flatMap(([group, cases]) =>
  Object.entries(cases).map(([name, parts]) => ({ name: `${group}: ${name}`, ...parts })),
);
