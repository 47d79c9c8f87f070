// Rich values at the edges of what a reader or a writer treats specially.
import { UTCDate } from '@date-fns/utc';
import type { Random } from '../random.js';

const DAY = 86_400_000;
const FIRST_TIME = Date.parse('0000-01-01T00:00:00.000Z');
const LAST_TIME = Date.parse('9999-12-31T23:59:59.999Z');

const SPECIAL_CHARACTERS = [
  ...'"\\/\n\r\t\b\f\0\x1f\x7f\x80,;= é\u07ff\u0800€\u2028\ufeff\ufffd\uffff😀\u{10ffff}',
  ...['\ud83d', '\ude00', '\ude00\ud83d'],
];

/** Keys that mean something to JavaScript, to JSON or to generated code, and some that are alike. */
export const KEYS = [
  ...['a', 'b', 'id', 'ids', 'name', 'name1', 'name2', 'app', 'zone', 'created_at', 'created_by'],
  ...['__proto__', 'constructor', 'toString', 'toJSON', 'length', '0', '7', '2019', '07', '-1'],
  ...[
    '4294967295',
    '',
    ' ',
    'a"b',
    "a'b",
    'a\\',
    '`${a}`',
    '*/',
    'a\nb',
    '\u2028',
    '\0',
    'a":1,"b',
  ],
  ...['naïve', '😀', '\ud83d', 'k'.repeat(70), `${'k'.repeat(300)}1`, `${'k'.repeat(300)}2`],
];

const NUMBERS = [
  ...[0, -0, 0.1 + 0.2, 1.005, 0.07, 1e-6, 1e-7, 1.5e-7, 5e-324, 1e21, 1e21 - 2 ** 17, 1e15 + 0.5],
  ...[Number.MAX_VALUE, 2 ** 53, 2 ** 53 + 2, 9_999_999.99, 21_474_836.48, 0.999_999_999_999_999_9],
];

/** The values of one file. Its objects have recurring sets of keys, until `drift` changes them. */
export class RichValues {
  #keySets: string[][] = [];
  #newKeyShare = 0;
  #newKeys = 0;
  #hasDenseText = false;

  /** `longTexts` is how many strings may be as long as a chunk. */
  constructor(
    readonly random: Random,
    private longTexts = 0,
  ) {
    this.drift();
  }

  /** Replaces most sets of keys, and chooses how many keys are never seen again. */
  drift(): void {
    const { random } = this;
    const pool = random.oneIn(2) ? KEYS : KEYS.slice(0, 11);
    const keySet = () => random.shuffled(pool).slice(0, random.below(random.pick([4, 4, 7, 40])));
    this.#keySets = [...this.#keySets.slice(-1), ...random.some(1, random.pick([2, 12]), keySet)];
    this.#newKeyShare = random.pick([0, 0, 0, 5, 100]);
    this.#hasDenseText = random.oneIn(6);
  }

  /** The keys of one object. */
  keys(): string[] {
    const { random } = this;
    const keys = random.pick(this.#keySets);
    if (random.below(100) >= this.#newKeyShare) return keys;
    const count = random.oneIn(300) ? 1500 : 1 + random.below(8);
    const fresh = Array.from({ length: count }, () => `key ${this.#newKeys++}`);
    return [...keys.slice(0, random.below(3)), ...fresh];
  }

  /** An object with such keys. */
  object(make: (key: string) => unknown): object {
    return Object.fromEntries(this.keys().map((key) => [key, make(key)]));
  }

  /** A safe integer, often next to a power of two or of ten. */
  integer(): number {
    const { random } = this;
    const power = random.oneIn(2) ? 10 ** random.below(16) : 2 ** random.below(53);
    const size = random.oneIn(2) ? power - 1 + random.below(3) : random.below(power);
    return random.oneIn(4) ? -size : size;
  }

  /** A finite number. */
  number(): number {
    const { random } = this;
    const size = random.pick([
      () => random.below(1e6) / 100,
      () => this.integer() / 10 ** random.below(9),
      () => (random.below(2 ** 32) / 7) * 10 ** (random.below(60) - 35),
      () => random.pick(NUMBERS),
    ])();
    return random.oneIn(5) ? -size : size;
  }

  /** A string, with special characters at any offset. */
  text(): string {
    const { random } = this;
    const special = () => random.text(1, 2, SPECIAL_CHARACTERS);
    const plain = (length: number) => 'plain text!'.repeat(length / 11 + 1).slice(0, length);
    if (this.longTexts > 0 && random.oneIn(4)) {
      this.longTexts--;
      const length = 2 ** random.pick([10, 12, 14, 15, 16, 16, 17]) - random.below(200);
      // A repeated special character takes up to six times its length in bytes.
      const start = random.oneIn(2)
        ? plain(length)
        : special().repeat(length / random.pick([1, 3, 6]));
      return start + random.text(0, 60, SPECIAL_CHARACTERS);
    }
    // Short, but with more bytes than a writer may have left room for.
    if (this.#hasDenseText && !random.oneIn(4)) {
      return random.pick('€€€"é\n').repeat(random.below(140));
    }
    const run = () => plain(random.below(random.pick([6, 20, 20, 150])));
    return random.oneIn(3) ? random.some(1, 3, run).join(special()) + special() : run();
  }

  /** An instant in the years 0000 to 9999, often at the edge of a day. */
  instant(): Date {
    const { random } = this;
    if (random.oneIn(20)) {
      return new Date(random.pick([FIRST_TIME, LAST_TIME, -1, 0, 951_782_400_000]));
    }
    const start = random.oneIn(2)
      ? FIRST_TIME + random.below(3_652_425) * DAY
      : random.below(30_000) * DAY;
    return new Date(
      start + random.pick([0, DAY - 1, random.below(86_400) * 1000, random.below(DAY)]),
    );
  }

  /** A day in those years. */
  day(): UTCDate {
    return new UTCDate(Math.floor(this.instant().getTime() / DAY) * DAY);
  }

  /** Any JSON value. */
  json(depth = 2): unknown {
    const { random } = this;
    const scalars = [
      () => this.text(),
      () => random.below(1000),
      // Beyond the safe integers, a reader refuses what a writer takes.
      () => this.number() % 2 ** 53,
      () => random.pick([true, false, null]),
    ];
    const inner = () => this.json(random.oneIn(3) ? depth - 1 : 0);
    const object = () => this.object(inner);
    const containers = [object, object, object, () => random.some(0, 3, inner)];
    return random.pick(depth > 0 && !random.oneIn(4) ? containers : scalars)();
  }
}
