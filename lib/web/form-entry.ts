// Text input as a tree. Each field decides what its key means, such as one value or a list of one.
import type { Path } from '../errors/issue.js';
import { isBlank } from '../interpreter/presence.js';
import { isObject, type UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { isFile } from './file.js';

/** Steps pass plain data to each other. This maps each array or object back to its entry. */
const origins = /* @__PURE__ */ new WeakMap<object, FormEntry>();

/**
 * For a file input that was left empty, a browser sends a file with no name, no content and no
 * specific type. On its way to a React server action, the missing name becomes "undefined".
 */
function isEmptyFileInput({ name, size, type }: File): boolean {
  const isUntyped = type === '' || type === 'application/octet-stream';
  return size === 0 && (!name || (name === 'undefined' && isUntyped));
}

function isBlankValue(value: unknown): boolean {
  return value === null || isBlank(value) || (isFile(value) && isEmptyFileInput(value));
}

/** Everything that was sent under one key. */
export class FormEntry {
  /** The values of the key itself, with `null` for each blank one. */
  readonly values: unknown[] = [];
  /** The nested keys, by their next segment. */
  readonly children = new Map<string, FormEntry>();
  /** The key was sent as `key[]`. */
  isList = false;
  /** The object or array that it was made from, if it came already nested and in one piece. */
  original: object | undefined;
  /** Set when a list reads this entry: the index that was sent for each item. */
  positions: readonly number[] | undefined;
  /** Set when a struct reads this entry: the entries of the struct's keys. */
  members: ReadonlyMap<string, FormEntry> | undefined;
  #isFilled: boolean | undefined;
  #isBlankOrFalse: boolean | undefined;
  #plain: unknown;

  /** Creates the root entry, which counts as present even if it has no keys. */
  static root(): FormEntry {
    const root = new FormEntry();
    root.#isFilled = true;
    return root;
  }

  /** The entry that plain data was made from, or else a new entry with that single value. */
  static behind(input: unknown): FormEntry {
    const origin = isObject(input) ? origins.get(input) : undefined;
    return origin ?? new FormEntry().add(input);
  }

  /** Adds a value, unless it is `undefined`. */
  add(value: unknown): this {
    if (value !== undefined) this.values.push(isBlankValue(value) ? null : value);
    return this;
  }

  /** The entry under a segment, which is added if it is not there. */
  child(segment: string): FormEntry {
    let child = this.children.get(segment);
    if (!child) this.children.set(segment, (child = new FormEntry()));
    return child;
  }

  /** Its own values that are not blank. */
  get filledValues(): unknown[] {
    return this.values.filter((value) => value !== null);
  }

  /** Its children that have a non-blank value. */
  get filledChildren(): [string, FormEntry][] {
    return [...this.children].filter(([, child]) => child.isFilled);
  }

  /** Whether it has any non-blank value. Cached, so read it only once the tree is complete. */
  get isFilled(): boolean {
    return (this.#isFilled ??= this.filledValues.length > 0 || this.filledChildren.length > 0);
  }

  /** Whether all of its values are blank or `false`, as in a form library's untouched inputs. */
  get isBlankOrFalse(): boolean {
    return (this.#isBlankOrFalse ??=
      this.values.every((value) => value === null || value === false) &&
      [...this.children.values()].every((child) => child.isBlankOrFalse));
  }

  /**
   * The entry as plain data without blanks: a value, an array, an object, or `null` if it is blank.
   */
  get plain(): unknown {
    return (this.#plain ??= this.#toPlain());
  }

  /** Registers an array or object, so that `behind` can find this entry from it. */
  standingFor<T extends object>(data: T): T {
    origins.set(data, this);
    return data;
  }

  /** Converts a path in the conformed value to one with the indexes that were sent. */
  asSent([step, ...rest]: Path): Path {
    if (step === undefined) return [];
    const sent = (typeof step === 'number' ? this.positions?.[step] : undefined) ?? step;
    return [sent, ...(this.#inner(sent)?.asSent(rest) ?? rest)];
  }

  /** Whether a key was sent with only blank values. The path has the indexes that were sent. */
  isBlankAt([step, ...rest]: Path): boolean {
    if (step === undefined) return this.values.length > 0 && !this.isFilled;
    return this.#inner(step)?.isBlankAt(rest) ?? false;
  }

  /** The entry at a path, and a copy of this one without it. */
  split([segment, ...rest]: readonly string[]): [found: FormEntry | undefined, others: FormEntry] {
    const child = this.children.get(segment as string);
    const [found, left] = child && rest.length > 0 ? child.split(rest) : [child];
    if (!found) return [undefined, this];
    const others = Object.assign(new FormEntry(), this, {
      children: new Map(this.children),
      original: undefined,
    });
    if (left) others.children.set(segment as string, left);
    else others.children.delete(segment as string);
    return [found, others];
  }

  #inner(step: Path[number]): FormEntry | undefined {
    return this.members?.get(`${step}`) ?? this.children.get(`${step}`);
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
