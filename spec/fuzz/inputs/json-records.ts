// Shapes, and JSON text that mostly fits them.
import fc from 'fast-check';
import { datetime, int, json, list, num, simplify, str, structDef } from 'structable';
import { structOf, structWithRecord } from '../../laws/blueprints.js';
import { spell } from '../../laws/spellings.js';
import type { Random } from '../random.js';
import { numberText, stringText, valueText } from './json-values.js';
import { laidOutRecords, laidOutShape } from './layouts.js';

/** What a mutation puts into JSON: its marks, its near misses, and UTF-8 both good and bad. */
export const JSON_TOKENS = [
  ...'{}[],:"\\ \t\r\n019.-+eE/\0\x1f\x7f\x0b\x0c',
  ...String.raw`\" \\ \u \u00 \ud83d \udc00 \x null true false [] {} "" ,"id":2`.split(' '),
  ...['"__proto__":', 'e400', '00000000000000000001', '\xc3\xa4', '\xe2\x80\xa8', '\xc2\xa0'],
  ...['\xf0\x9f\x98\x80', '\xef\xbb\xbf', '\xef\xbf\xbd', '\x80', '\xc0\xa2', '\xe0\x80\x80'],
  ...['\xed\xa0\x80', '\xf4\x90\x80\x80', '\xf0\x8f\xbf\xbf', '\xff', '\xff\xfe'],
];

function eventText(random: Random): string {
  const members = [
    `"id":${random.below(1000)}`,
    `"name":${stringText(random)}`,
    `"at":"${new Date(random.below(2 ** 32) * 997).toISOString()}"`,
    `"sizes":[${random.some(0, 3, () => numberText(random)).join()}]`,
    `${stringText(random)}:${valueText(random)}`,
  ];
  return `{${random.shuffled(members).join()}}`;
}

const FIXED = {
  any: [json(), valueText],
  doubles: [list(num()), (random) => `[${random.some(0, 6, () => numberText(random)).join()}]`],
  strings: [list(str()), (random) => `[${random.some(0, 3, () => stringText(random)).join()}]`],
  event: [structDef(int('id'), str('name'), datetime('at'), list('sizes', num())), eventText],
};

/** The shape of a blueprint: the name of a fixed one, some fields, or the members of a random struct. */
export function shapeOf(blueprint) {
  if (blueprint.fields) return laidOutShape(blueprint);
  return typeof blueprint === 'string' ? FIXED[blueprint][0] : structOf(blueprint);
}

/** A blueprint, a function that writes one record after another for it, and how many to write at most. */
export function jsonRecords(random: Random, spansLines: boolean) {
  if (random.oneIn(4)) return { ...laidOutRecords(random, spansLines), most: 120 };
  // A random struct costs many times as much as a fixed one, as it has to be compiled.
  if (!random.oneIn(5)) {
    const blueprint = random.pick(Object.keys(FIXED));
    return { blueprint, most: 4, write: (): string => FIXED[blueprint][1](random) };
  }
  const [{ members, rich }] = fc.sample(structWithRecord, {
    seed: random.below(2 ** 31),
    numRuns: 1,
  });
  const simple = simplify(structOf(members), rich).unwrapOr({});
  const picks = () => random.some(5, 30, () => random.below(12));
  return { blueprint: members, most: 4, write: (): string => spell(simple, picks()) };
}

/** The options of a call. */
export function callOptions(random: Random) {
  if (random.oneIn(2)) return {};
  return {
    coerce: random.oneIn(2),
    defaults: !random.oneIn(4),
    unknownKeys: random.pick(['strip', 'reject', 'keep']),
  };
}
