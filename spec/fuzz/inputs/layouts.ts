// Records as programs write them: many in one layout, and then many in another.
import * as s from 'structable';
import { email } from 'structable/formats';
import type { Random } from '../random.js';
import { numberText, stringText, valueText } from './json-values.js';

/** An object is a list of `[key, value]`, and any other value is its text. */
export type Value = string | { members: [string, Value][] } | { items: Value[] };

const whole = (random: Random) =>
  `${random.pick(['', '', '-'])}${random.below(10 ** random.below(16))}`;
const amount = (random: Random) =>
  random.oneIn(4) ? numberText(random) : `${random.below(1e6) / 100}`;
const text = (random: Random) =>
  random.oneIn(4) ? stringText(random) : `"${random.text(0, 40, 'abc !#[')}"`;
const time = (random: Random) => new Date(random.below(2 ** 32) * 997).toISOString();
const orNull = (write) => (random: Random) => (random.oneIn(4) ? 'null' : write(random));
const orAbsent = (write) => (random: Random) => (random.oneIn(3) ? undefined : write(random));
const line = (random: Random): Value => ({
  members: [
    ['sku', text(random)],
    ['qty', whole(random)],
  ],
});
const lines = (random: Random): Value => ({ items: random.some(0, 3, () => line(random)) });
const Line = () => s.structDef(s.str('sku'), s.int('qty'));

const KINDS = ['new', 'newer', 'a rather long one', 'é"'];

/** By key: the field, and what writes its value. */
const FIELDS = {
  id: [s.int, whole],
  n: [(key) => s.num(key, { maybe: true }), orNull(amount)],
  amount: [(key) => s.rat(key, { optional: true }), orAbsent(amount)],
  count: [(key) => s.int(key, { default: 1 }), orAbsent((random) => `"${whole(random)}"`)],
  name: [s.str, text],
  naïve: [(key) => s.str(key, { optional: true, maybe: true }), orAbsent(orNull(text))],
  kind: [(key) => s.choice(key, KINDS), (random) => JSON.stringify(random.pick(KINDS))],
  is_a_flag_with_a_long_name: [s.bool, (random) => random.pick(['true', 'false'])],
  at: [(key) => s.datetime(key, { maybe: true }), orNull((random) => `"${time(random)}"`)],
  day: [s.date, (random) => `"${time(random).slice(0, 10)}"`],
  mail: [(key) => s.str(key, { format: email }), (random) => `"a${random.below(99)}@example.com"`],
  line: [(key) => s.nested(key, Line(), { optional: true }), orAbsent(orNull(line))],
  lines: [(key) => s.list(key, Line()), lines],
  few: [(key) => s.list(key, Line(), { maxLength: 3 }), lines],
  point: [
    (key) => s.tuple(key, [s.num(), s.num()]),
    (random) => ({ items: [amount(random), amount(random)] }),
  ],
  event: [
    (key) => s.nested(key, s.discriminator('type', { a: Line(), b: s.structDef() })),
    (random) => ({ members: [['type', random.pick(['"a"', '"b"'])], ...line(random).members] }),
  ],
  any: [s.json, (random) => valueText(random, 2)],
};

/** A new shape, so that it has learnt no layout yet. */
export function laidOutShape({ fields, callback }) {
  const struct = s.structDef(...fields.map((key) => FIELDS[key][0](key)));
  if (callback === 'transform') {
    return s.transform(struct, { conform: (value) => [value], simplify: ([value]) => value });
  }
  return callback === 'refine' ? s.refine(struct, ({ id }) => id !== 0) : struct;
}

/** A function that writes values in one layout, which it chooses. */
export function randomLayout(random: Random, spansLines: boolean): (value: Value) => string {
  const colon = random.pick([':', ':', ': ', ' :\t', `:${' '.repeat(random.below(300))}`]);
  const lineEnd = spansLines ? random.pick(['', '\n', '\r\n']) : '';
  const comma = random.pick([',', ',', ', ']);
  const escapesKeys = random.oneIn(3);
  const isShuffled = random.oneIn(2);
  const ranks = new Map<string, number>();
  const rankOf = (key: string) => ranks.get(key) ?? ranks.set(key, random.below(1000)).get(key);
  const write = (value: Value, indent = lineEnd): string => {
    if (typeof value === 'string') return value;
    const inner = indent && `${indent}  `;
    const enclose = (opener, parts, closer) =>
      opener + inner + parts.join(comma + inner) + indent + closer;
    if ('items' in value) {
      return enclose(
        '[',
        value.items.map((item) => write(item, inner)),
        ']',
      );
    }
    const members = value.members.toSorted(([a], [b]) => (isShuffled ? rankOf(a) - rankOf(b) : 0));
    const spelt = (key: string) => `"${escapesKeys ? key.replace('ï', '\\u00ef') : key}"`;
    return enclose(
      '{',
      members.map(([key, part]) => spelt(key) + colon + write(part, inner)),
      '}',
    );
  };
  return (value) => write(value);
}

/** A blueprint, and a function that writes its records. The layout changes now and then. */
export function laidOutRecords(random: Random, spansLines: boolean) {
  const keys = random.shuffled(Object.keys(FIELDS)).slice(0, 1 + random.below(9));
  // The shape does not declare the others.
  const fields = keys.filter(() => !random.oneIn(5));
  let layout = randomLayout(random, spansLines);
  const write = (): string => {
    if (random.oneIn(40)) layout = randomLayout(random, spansLines);
    const written = random.oneIn(30) ? [...keys, random.pick(keys)] : keys;
    const members = written.map((key) => [key, FIELDS[key][1](random)] as [string, Value]);
    return layout({ members: members.filter(([, value]) => value !== undefined) });
  };
  return {
    blueprint: { fields, callback: random.oneIn(4) && random.pick(['refine', 'transform']) },
    write,
  };
}
