// Text input as a tree. What a key means, such as one value or a list of one, is left to its field.
import type { Path } from '../errors/issue.js';
import { isBlank } from '../interpreter/presence.js';
import { isObject, type UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { isFile } from './file.js';

/** Steps pass plain data to each other, and this leads from each array or object back to its entry. */
const origins = /* @__PURE__ */ new WeakMap<object, Entry>();

/** A browser sends a file with no name and no content for a file input that was left empty. */
function saysNothing(value: unknown): boolean {
  return value === null || isBlank(value) || (isFile(value) && !value.name && value.size === 0);
}

/** All that came under one key. */
export class Entry {
  /** The values of the key itself, with `null` for each blank one. */
  readonly values: unknown[] = [];
  /** The keys that go on from it, by their next segment. */
  readonly children = new Map<string, Entry>();
  /** It came as `key[]`. */
  isList = false;
  /** Once a list has read it: the index that each of the list's items came with. */
  positions: readonly number[] | undefined;
  /** Once a struct has read it: the entries of the struct's keys. */
  members: ReadonlyMap<string, Entry> | undefined;
  #isFilled: boolean | undefined;
  #plain: unknown;

  /** The entry of a whole input, which is there even if it has no keys. */
  static root(): Entry {
    const root = new Entry();
    root.#isFilled = true;
    return root;
  }

  /** The entry that some plain data was made from, or else a new one with just that value. */
  static behind(input: unknown): Entry {
    const origin = isObject(input) ? origins.get(input) : undefined;
    return origin ?? new Entry().add(input);
  }

  /** Adds a value, unless it is `undefined`. */
  add(value: unknown): this {
    if (value !== undefined) this.values.push(saysNothing(value) ? null : value);
    return this;
  }

  /** The entry under a segment, which is added if it is not there. */
  child(segment: string): Entry {
    let child = this.children.get(segment);
    if (!child) this.children.set(segment, (child = new Entry()));
    return child;
  }

  /** Its own values that are not blank. */
  get filledValues(): unknown[] {
    return this.values.filter((value) => value !== null);
  }

  /** Its children that have something other than blanks. */
  get filledChildren(): [string, Entry][] {
    return [...this.children].filter(([, child]) => child.isFilled);
  }

  /** Has it anything other than blanks? Ask only once the tree is complete. */
  get isFilled(): boolean {
    return (this.#isFilled ??= this.filledValues.length > 0 || this.filledChildren.length > 0);
  }

  /** It as plain data without the blanks: a value, an array, an object, or `null` for a blank. */
  get plain(): unknown {
    return (this.#plain ??= this.#toPlain());
  }

  /** Lets `behind` find this entry from an array or object that stands for it. */
  standingFor<T extends object>(data: T): T {
    origins.set(data, this);
    return data;
  }

  /** A path into the value that was read from it, with the indexes that were sent. */
  asSent([step, ...rest]: Path): Path {
    if (step === undefined) return [];
    const sent = (typeof step === 'number' ? this.positions?.[step] : undefined) ?? step;
    const inner = this.members?.get(`${sent}`) ?? this.children.get(`${sent}`);
    return [sent, ...(inner?.asSent(rest) ?? rest)];
  }

  /** The entry at a path, and a copy of this one without it. */
  split([segment, ...rest]: readonly string[]): [found: Entry | undefined, others: Entry] {
    const child = this.children.get(segment as string);
    const [found, left] = child && rest.length > 0 ? child.split(rest) : [child];
    if (!found) return [undefined, this];
    const others = Object.assign(new Entry(), this, { children: new Map(this.children) });
    if (left) others.children.set(segment as string, left);
    else others.children.delete(segment as string);
    return [found, others];
  }

  #toPlain(): unknown {
    const values = this.filledValues;
    const children = this.filledChildren;
    if (children.length === 0) {
      // Blanks count here, as they give the other values their positions.
      const isRepeated = this.values.length > 1 && values.length > 0;
      if (isRepeated || this.isList) return this.standingFor(values);
      const isBlankLeaf = this.children.size === 0 && !this.isFilled;
      if (values.length === 1 || isBlankLeaf) return values[0] ?? null;
    }
    const isArray = children.length > 0 && children.every(([key], index) => key === `${index}`);
    const nested = (isArray ? [] : {}) as UnknownRecord;
    for (const [key, child] of children) put(nested, key, child.plain);
    return this.standingFor(values.length > 0 ? [...values, nested] : nested);
  }
}
