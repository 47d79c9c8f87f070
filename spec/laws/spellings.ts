// Many ways to write the same JSON, and ways to spoil it.
import fc from 'fast-check';

/** Choices to take one after another, round and round. */
export const choices = fc.array(fc.nat(11), { minLength: 5, maxLength: 40 });

const escapeAll = (text) =>
  `"${text
    .split('')
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .join('')}"`;
const STRAYS = [
  '"more":[1e5,{"a":null},"\\n"]',
  `"é":"${'ä'.repeat(30)}"`,
  '"long":9007199254740993',
];

/** A value as JSON on one line, with any spacing, escapes, key order, repeated and unknown keys. */
export function spell(value, picks) {
  let turn = 0;
  const pick = (...ways) => ways[picks[turn++ % picks.length]] ?? ways[0];
  const space = () => pick('', ' ', '\t\r');
  const write = (part) => {
    if (typeof part === 'string') return pick(JSON.stringify(part), escapeAll(part));
    if (typeof part === 'number') {
      return pick(String(part), part.toExponential(), part.toPrecision(20));
    }
    if (typeof part !== 'object' || part === null) return JSON.stringify(part ?? null);
    if (Array.isArray(part)) {
      return `[${space()}${Array.from(part, (item) => write(item) + space()).join(`,${space()}`)}]`;
    }
    const entries = Object.entries(part).filter(([, item]) => item !== undefined);
    const members = entries.map(
      ([key, item]) => `${write(key)}${space()}:${space()}${write(item)}`,
    );
    const overridden = entries
      .slice(0, 1)
      .map(([key]) => `${write(key)}:${pick('0', '{}', '"x"')}`);
    const all = pick(
      members,
      members.toReversed(),
      [...overridden, ...members],
      [pick(...STRAYS), ...members],
      [...members, ...overridden],
    );
    return `{${space()}${all.join(`${space()},${space()}`)}${space()}}`;
  };
  return space() + write(value) + space();
}

const BYTES = [
  ...Buffer.from('{}[],:"\\ 019.-+eEutfn\t'),
  0,
  0x1f,
  0x7f,
  0x80,
  0xc0,
  0xc3,
  0xe2,
  0xed,
  0xff,
];

/** A few bytes to drop, add or change; mostly none. */
export const scratches = fc.oneof(
  fc.constant([]),
  fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.array(fc.constantFrom(...BYTES), { maxLength: 1 })), {
    maxLength: 2,
  }),
);

/** The bytes of text, scratched. */
export function scratched(text, list) {
  const bytes = [...Buffer.from(text)];
  for (const [at, dropped, added] of list) bytes.splice(at % bytes.length, dropped, ...added);
  return Buffer.from(bytes);
}
