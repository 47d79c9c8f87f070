import type { UnknownRecord } from '../../values/brands.js';
import { CROWDED, FULL, mergeAll, type Pool, type Profile } from './pool.js';

/** Objects with more keys than this, or with a longer one, are dicts. */
const MOST_KEYS = 1000;
const LONGEST_KEY = 200;

const MOST_TAGS = 12;
const MOST_VARIANTS = 64;

const TAG_NAME =
  /(?:^|[^a-z])(?:type|kind|event|action|op|tag|typename|method|shape|class)$|[a-z](?:Type|Kind)$/;

/** Whether this key is a common name for a tag. */
export function isTagName(key: string): boolean {
  return TAG_NAME.test(key) || TAG_NAME.test(key.toLowerCase());
}

/** Could this name a branch? */
function isTagValue(value: unknown): value is string {
  return typeof value === 'string' && /^[a-z][\w .:/-]{0,47}$/i.test(value);
}

/** The objects that have the same text at each key which may be a tag. */
export class TagGroup<P extends Profile<P>> {
  count = 0;
  readonly fields = new Map<string, P>();

  constructor(readonly tags: ReadonlyMap<string, string>) {}

  absorb(other: TagGroup<P>): void {
    this.count += other.count;
    for (const [key, field] of other.fields) {
      this.fields.set(key, this.fields.get(key)?.absorb(field) ?? field);
    }
  }
}

/** The objects at one place. */
export class ObjectProfile<P extends Profile<P>> {
  count = 0;
  /**
   * The candidate tags: keys whose value is short text in every object, with few distinct values.
   */
  tags: readonly string[] = [];
  /** Every key, in the order of the input. */
  readonly keys: string[] = [];
  /** Set once the keys have turned out to be data. */
  values: P | undefined;
  #variants = new Map<string, TagGroup<P>>();
  readonly #known = new Set<string>();

  constructor(readonly pool: Pool<P>) {}

  get variants(): TagGroup<P>[] {
    return [...this.#variants.values()];
  }

  add(record: UnknownRecord, depth: number): void {
    const keys = Object.keys(record);
    if (this.count++ === 0) {
      const candidates = keys.filter((key) => isTagValue(record[key]));
      this.tags = [
        ...candidates.filter(isTagName),
        ...candidates.filter((key) => !isTagName(key)),
      ].slice(0, MOST_TAGS);
    }
    const variant = this.values ? undefined : this.#variantOf(record);
    if (variant) variant.count++;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      const profile =
        this.values ??
        variant?.fields.get(key) ??
        this.#addField(variant as TagGroup<P>, key, keys[index - 1], record);
      profile.add(record[key], depth);
    }
  }

  absorb(other: ObjectProfile<P>): void {
    this.count += other.count;
    for (const [index, key] of other.keys.entries()) {
      if (!this.values) this.#learn(key, other.keys[index - 1], (each) => other.#known.has(each));
    }
    if (this.values ?? other.values) {
      this.asDict().absorb(other.asDict());
      return;
    }
    this.groupBy(
      this.tags.filter((tag) => other.tags.includes(tag)),
      other.variants,
    );
    while (this.#variants.size > MOST_VARIANTS) this.#dropTag();
  }

  /** Merges the variants that have the same values for these tags. */
  groupBy(tags: readonly string[], more: readonly TagGroup<P>[] = []): void {
    const variants = [...this.variants, ...more];
    this.tags = tags;
    this.#variants = new Map();
    for (const variant of variants) {
      const id = tags.map((tag) => `${variant.tags.get(tag) as string}\n`).join('');
      const like = this.#variants.get(id);
      if (like) like.absorb(variant);
      else this.#variants.set(id, variant);
    }
  }

  /** Merges the profiles of all keys into one, and returns it. */
  asDict(): P {
    this.values ??= mergeAll(
      this.variants.flatMap(({ fields }) => [...fields.values()]),
      this.pool,
    );
    this.#variants.clear();
    return this.values;
  }

  #variantOf(record: UnknownRecord): TagGroup<P> {
    let id = '';
    for (const tag of this.tags) {
      const value = record[tag];
      id += typeof value === 'string' ? `${value}\n` : '\n';
    }
    const known = this.#variants.get(id);
    if (known) return known;
    const valid = this.tags.filter((tag) => isTagValue(record[tag]));
    const hasRoom = this.#variants.size < (this.pool.size < CROWDED ? MOST_VARIANTS : 1);
    if (valid.length < this.tags.length) this.groupBy(valid);
    else if (hasRoom) {
      this.#variants.set(
        id,
        new TagGroup(new Map(valid.map((tag) => [tag, record[tag] as string]))),
      );
    } else this.#dropTag();
    return this.#variantOf(record);
  }

  /**
   * Drops the least likely tag: the one with the most values among those whose name does not
   * suggest a tag.
   */
  #dropTag(): void {
    const unlikeliness = (tag: string): number => {
      const values = new Set(this.variants.map(({ tags }) => tags.get(tag))).size;
      return isTagName(tag) || values === 1 ? values / (2 * MOST_VARIANTS) : values;
    };
    const [least] = this.tags.toSorted((one, other) => unlikeliness(other) - unlikeliness(one));
    this.groupBy(this.tags.filter((tag) => tag !== least));
  }

  #addField(
    variant: TagGroup<P>,
    key: string,
    previous: string | undefined,
    record: UnknownRecord,
  ): P {
    this.#learn(key, previous, (each) => Object.hasOwn(record, each));
    if (this.values ?? this.pool.size > FULL) return this.asDict();
    const field = this.pool.create();
    variant.fields.set(key, field);
    return field;
  }

  /** Puts a new key as late as its object allows: before the next known key that the object has. */
  #learn(key: string, previous: string | undefined, has: (key: string) => boolean): void {
    if (this.#known.has(key)) return;
    if (this.keys.length === MOST_KEYS || key.length > LONGEST_KEY) {
      this.asDict();
      return;
    }
    this.#known.add(key);
    const after = previous === undefined ? -1 : this.keys.indexOf(previous);
    const next = this.keys.findIndex((each, index) => index > after && has(each));
    this.keys.splice(next < 0 ? this.keys.length : next, 0, key);
  }
}
