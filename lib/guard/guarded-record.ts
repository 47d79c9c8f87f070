import { withStack } from '../errors/struct-error.js';
import { isObject } from '../values/brands.js';
import { sortOf, type Container } from './containers.js';
import { copyOf, type Leaves } from './copy.js';
import type { Edit } from './edits.js';
import type { Judge } from './judge.js';
import type { Level } from './reach.js';
import { refuse } from './refusal.js';

/** Makes the proxy through which a program sees a container. */
export type View = (container: Container, owner: GuardedRecord) => object;

/** Owns one record. It hands out views and copies of its parts, and makes every write. */
export class GuardedRecord {
  readonly #views = new WeakMap<object, object>();
  /** The part behind each view or copy. */
  readonly #originals = new WeakMap<object, unknown>();
  /** Where each container that has a view stands. One that was taken out has no place. */
  readonly #places = new WeakMap<object, Level>();
  #isBusy = false;

  constructor(
    readonly record: unknown,
    readonly judge: Judge,
    readonly leaves: Leaves,
    readonly view: View,
  ) {}

  /** A part of `container` as a program may hold it. */
  handOut(part: unknown, container?: Container, key?: string): unknown {
    if (!isObject(part)) return part;
    let shown = this.#views.get(part);
    if (shown) return shown;
    if (sortOf(part)) {
      this.#views.set(part, (shown = this.view(part, this)));
      if (container) this.#places.set(part, { container, key });
    } else {
      shown = copyOf(part, this.leaves) as object;
    }
    this.#originals.set(shown, part);
    return shown;
  }

  /** The part that a value was handed out for, or else that value: for finding it by identity. */
  originalOf(value: unknown): unknown {
    return (isObject(value) ? this.#originals.get(value) : undefined) ?? value;
  }

  /** Is this the view of that part? Writing it in the part's place must not cut references off. */
  isViewOf(value: unknown, part: unknown): boolean {
    return isObject(part) && value !== undefined && this.#views.get(part) === value;
  }

  /** Runs a part of a write that calls the user's code, which must not write in its turn. */
  exclusively<T>(work: () => T): T {
    if (this.#isBusy) {
      refuse('callback', 'a check, getter or comparison wrote to the guarded record');
    }
    this.#isBusy = true;
    try {
      return work();
    } finally {
      this.#isBusy = false;
    }
  }

  /** Makes a write, or throws and changes nothing. */
  write<C extends Container>(container: C, edit: Edit<C>): void {
    const levels = this.#levelsTo({ container, key: edit.key });
    const added = levels ? this.exclusively(() => this.#checked(levels, edit)) : edit.added;
    edit.apply(container, added as C);
    for (const part of edit.removed) if (isObject(part)) this.#places.delete(part);
  }

  #checked(levels: readonly Level[], edit: Edit): unknown {
    const verdict = this.judge.consider(levels, edit);
    if (verdict.isErr()) throw withStack(verdict.error);
    return copyOf(verdict.value, this.leaves);
  }

  /** The way from the root to a level, unless that is no part of the record any more. */
  #levelsTo(last: Level): Level[] | undefined {
    const levels = new Set<Level | undefined>([last]);
    for (const level of levels) {
      if (!level) break;
      if (level.container === this.record) return ([...levels] as Level[]).reverse();
      levels.add(this.#places.get(level.container));
    }
    return undefined;
  }
}
