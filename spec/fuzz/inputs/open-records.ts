// Long files of JSON text for a random definition, whose layouts and keys change midway.
import { setCodegen, simplify } from 'structable';
import type { Random } from '../random.js';
import { ALIAS, richOf, shapeOf } from './definitions.js';
import { numberText, valueText } from './json-values.js';
import { randomLayout, type Value } from './layouts.js';
import { KEYS, RichValues } from './rich-values.js';

const asEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Each gives the text of a string without its quotes. */
const SPELLINGS = [
  (text: string) => JSON.stringify(text).slice(1, -1),
  (text: string) => JSON.stringify(text).slice(1, -1),
  (text: string) => text.replace(/[^ -~]|["\\]/g, asEscape),
  (text: string) => text.replace(/[^ -~]|["\\_a7]/g, asEscape),
];

function deepText(random: Random): string {
  const depth = random.pick([3, 20, 70, 250 + random.below(10), 3000]);
  const [opener, closer] = random.pick([
    ['[', ']'],
    ['{"a":', '}'],
  ]);
  return `${opener.repeat(depth)}1${closer.repeat(depth)}`;
}

/** Each changes the members of an object. Most leave it valid for some definitions. */
const MEMBER_EDITS: ((members: [string, Value][], at: number, random: Random) => unknown)[] = [
  (members, at) => members.push(members[at]),
  (members, at, random) => members.unshift([members[at][0], valueText(random, 1)]),
  (members, at, random) => members.push([members[at][0], valueText(random, 1)]),
  (members, at) => members.push(...members.splice(at, 1)),
  (members, at) => members.splice(at, 1),
  (members, at, random) => members.push([random.pick(['0', 'key 0']), members[at][1]]),
  (members, at) => (members[at] = [members[at][0] + ALIAS, members[at][1]]),
  (members, at) => members.push([members[at][0] + ALIAS, members[at][1]]),
  (members, at) => (members[at] = [members[at][0].replace(/\.key$/, ''), members[at][1]]),
  (members, at, random) =>
    members.splice(at, 0, [SPELLINGS[0](random.pick(KEYS)), valueText(random, 1)]),
];

/** One edit that a program makes again and again, so that a scanner learns the keys that it gives. */
function randomHabit(random: Random) {
  const [edit, at, rarity] = [random.pick(MEMBER_EDITS), random.below(60), random.pick([2, 5, 20])];
  return (members) => random.oneIn(rarity) && edit(members, at % members.length, random);
}

/** A simple value as a layout takes it, in which one part in every `oddity` is odd. */
function valueOf(random: Random, simple, style): Value {
  const { spell, oddity, habit } = style;
  const isOdd = oddity > 0 && random.oneIn(oddity);
  const inner = (part) => valueOf(random, part, style);
  if (isOdd && random.oneIn(3)) {
    return random.pick([valueText, valueText, () => 'null', deepText])(random);
  }
  if (Array.isArray(simple)) {
    const items = simple.map(inner);
    return { items: isOdd ? random.pick([items.slice(0, -1), [...items, '1']]) : items };
  }
  if (typeof simple === 'string') return `"${spell(simple)}"`;
  if (typeof simple === 'number' && isOdd) {
    return random.pick([numberText(random), `"${simple}"`, '-0', '1.0']);
  }
  if (typeof simple !== 'object' || simple === null) {
    return Object.is(simple, -0) ? '-0' : String(simple);
  }
  const members = Object.entries(simple).map(([key, part]): [string, Value] => [
    spell(key),
    inner(part),
  ]);
  if (isOdd && members.length > 0) {
    random.pick(MEMBER_EDITS)(members, random.below(members.length), random);
  }
  if (habit && members.length > 0) habit(members);
  return { members };
}

/** The text of so many records, or of fewer if they are large. Unless `hasOddParts`, they are valid. */
export function openRecords(
  random: Random,
  blueprint,
  { count, mostLength, spansLines, hasOddParts },
): string[] {
  setCodegen('never');
  // Without its view, so that the hidden fields are in the input.
  const shape = shapeOf({ ...blueprint, view: undefined });
  const values = new RichValues(random, Number(random.oneIn(10)));
  const randomStyle = () => ({
    layout: randomLayout(random, spansLines),
    spell: random.pick(SPELLINGS),
    oddity: hasOddParts ? random.pick([0, 0, 8, 50, 500]) : 0,
    habit: hasOddParts && !random.oneIn(3) && randomHabit(random),
    omitDefaults: random.oneIn(2),
  });
  const records = [];
  let style = randomStyle();
  for (let tries = 0, length = 0; tries < count && length < mostLength; tries++) {
    if (random.oneIn(60)) style = randomStyle();
    if (random.oneIn(100)) values.drift();
    const { layout, omitDefaults } = style;
    const simple = simplify(shape, richOf(blueprint, values), {
      unknownKeys: 'keep',
      omitDefaults,
    });
    // A random value may break a limit of its own field.
    if (simple.isErr()) continue;
    records.push(layout(valueOf(random, simple.value, style)));
    length += records.at(-1).length;
  }
  return records;
}
