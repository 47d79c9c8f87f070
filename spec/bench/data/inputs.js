// Seeded records, each fresh from JSON.parse.
import { TAGS, WIDE_FIELDS } from './definitions.js';
import { randomSequence } from './random.js';

const { random, below, oneOf } = randomSequence();

const VALUES = {
  int: () => below(100_000),
  num: () => below(100_000) / 100,
  bool: () => random() < 0.5,
  str: () =>
    `${oneOf('Alder', 'Birch', 'Cedar', 'Hazel', 'Maple', 'Rowan', 'Löwe', 'Łąka')} ${oneOf('Works', 'Mill', 'Trading', '& Sons')}`,
};
const { int, num, bool, str } = VALUES;

/** So many words, of which one in two hundred is not ASCII. */
function prose(words) {
  const word = () =>
    below(200) === 0
      ? 'café'
      : oneOf('the', 'river', 'measures', 'of', 'a', 'quietly', 'northern', 'and');
  return Array.from({ length: words }, word).join(' ');
}

function wideRecord(isPresent) {
  const fields = WIDE_FIELDS.filter(({ optional }, n) => !optional || isPresent(n));
  return Object.fromEntries(fields.map(({ name, type }) => [name, VALUES[type]()]));
}

/** Each makes one record as it is on the wire. */
export const MAKERS = {
  flat: () => ({
    id: int(),
    name: str(),
    city: str(),
    score: num(),
    visits: int(),
    active: bool(),
  }),
  order: () => ({
    id: String(1_000_000 + below(9_000_000)),
    createdAt: new Date(1.6e12 + below(1e11)).toISOString(),
    status: oneOf('open', 'paid', 'sent'),
    customer: { id: int(), name: str(), email: `buyer${int()}@example.com`, vip: bool() },
    lines: Array.from({ length: 1 + below(4) }, () => ({
      sku: `SKU-${int()}`,
      qty: 1 + below(9),
      price: num(),
    })),
  }),
  // Optional fields come in five sections, each there or not: 32 sets of keys.
  wide() {
    const sections = below(32);
    return wideRecord((n) => sections & (1 << Math.floor(n / 10)));
  },
  full: () => wideRecord(() => true),
  // Each optional field on its own: no two records have the same keys.
  scattered: () => wideRecord(bool),
  article: () => ({
    id: int(),
    title: prose(8),
    summary: prose(40),
    body: `${prose(150)}${oneOf(' ', ' ', '\n')}${prose(150)}`,
  }),
  event() {
    const n = below(TAGS.length);
    return { type: TAGS[n], id: int(), [`text${n}`]: str(), [`amount${n}`]: num() };
  },
};

/** A thousand records. One in ten has an unknown key, which every library must leave out. */
export function records(name, change = (record) => record) {
  return Array.from({ length: 1000 }, (_, index) =>
    JSON.parse(
      JSON.stringify(change({ ...MAKERS[name](), ...(index % 10 === 9 && { trace: int() }) })),
    ),
  );
}
