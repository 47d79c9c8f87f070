import { withStack } from '../errors/struct-error.js';
import { isObject } from '../values/brands.js';
import { containerTypeOf, type Container } from './containers.js';
import { copyOf, type Leaves } from './copy.js';
import { refuse, type Edit } from './edits.js';
import type { PathLevel } from './reach.js';
import type { WriteValidator } from './write-validator.js';

/** Makes the proxy through which a program sees a container. */
export type View = (container: Container, owner: GuardedRecord) => object;

/** Owns one record. It hands out views and copies of its parts, and applies every write. */
export class GuardedRecord {
  readonly #views = new WeakMap<object, object>();
  /** The part behind each view or copy. */
  readonly #originals = new WeakMap<object, unknown>();
  /** The position of each container that has a view. A removed container has none. */
  readonly #places = new WeakMap<object, PathLevel>();
  #isBusy = false;

  constructor(
    readonly record: unknown,
    readonly validator: WriteValidator,
    readonly leaves: Leaves,
    readonly view: View,
  ) {}

  /** A part of `container` as a view or a copy, which is safe to give to the program. */
  handOut(part: unknown, container?: Container, key?: string): unknown {
    if (!isObject(part)) return part;
    let shown = this.#views.get(part);
    if (shown) return shown;
    if (containerTypeOf(part)) {
      this.#views.set(part, (shown = this.view(part, this)));
      if (container) this.#places.set(part, { container, key });
    } else {
      shown = copyOf(part, this.leaves) as object;
    }
    this.#originals.set(shown, part);
    return shown;
  }

  /** The part behind a view or copy, or else the value itself. Used for lookups by identity. */
  originalOf(value: unknown): unknown {
    return (isObject(value) ? this.#originals.get(value) : undefined) ?? value;
  }

  /**
   * Whether `value` is the view of `part`. Assigning it back must not detach existing references.
   */
  isViewOf(value: unknown, part: unknown): boolean {
    return isObject(part) && value !== undefined && this.#views.get(part) === value;
  }

  /** Runs a stage of a write that calls user code, and rejects any nested write. */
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

  /** Applies a write, or throws and changes nothing. */
  write<C extends Container>(container: C, edit: Edit<C>): void {
    const levels = this.#levelsTo({ container, key: edit.key });
    const added = levels ? this.exclusively(() => this.#checked(levels, edit)) : edit.added;
    edit.apply(container, added as C);
    for (const part of edit.removed) if (isObject(part)) this.#places.delete(part);
  }

  #checked(levels: readonly PathLevel[], edit: Edit): unknown {
    const verdict = this.validator.consider(levels, edit);
    if (verdict.isErr()) throw withStack(verdict.error);
    return copyOf(verdict.value, this.leaves);
  }

  /** The levels from the root down to `last`, unless it is no longer part of the record. */
  #levelsTo(last: PathLevel): PathLevel[] | undefined {
    const levels = new Set<PathLevel | undefined>([last]);
    for (const level of levels) {
      if (!level) break;
      if (level.container === this.record) return ([...levels] as PathLevel[]).reverse();
      levels.add(this.#places.get(level.container));
    }
    return undefined;
  }
}
