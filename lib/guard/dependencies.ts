import type { Context } from '../index.js';

/**
 * Tracks which surrounding values a record's callbacks have read. A write to any other value cannot
 * change their results.
 */
export class Dependencies {
  readonly #ofParent = new Set<string | symbol>();
  readonly #ofRoot = new Set<string | symbol>();
  /** A callback has enumerated keys or read its path, either of which any write may change. */
  #isTotal = false;

  /** Grows whenever something new has been read. */
  get count(): number {
    return this.#ofParent.size + this.#ofRoot.size + Number(this.#isTotal);
  }

  /** Whether a callback might read this field of an enclosing struct. */
  include(name: string, isOutermost: boolean): boolean {
    return this.#isTotal || this.#ofParent.has(name) || (isOutermost && this.#ofRoot.has(name));
  }

  /** Whether every write might change a callback's result. */
  get isTotal(): boolean {
    return this.#isTotal;
  }

  /** Wraps a context to record what is read from it. */
  readonly observe = (context: Context): Context => {
    const views = {
      parent: () => this.#noting(context.parent, this.#ofParent),
      root: () => this.#noting(context.root, this.#ofRoot),
      path: () => this.#totally(context.path),
    };
    return {
      get parent() {
        return views.parent();
      },
      get root() {
        return views.root();
      },
      get path() {
        return views.path();
      },
    };
  };

  #totally<T>(value: T): T {
    this.#isTotal = true;
    return value;
  }

  #noting(record: Context['parent'], names: Set<string | symbol>): Context['parent'] {
    const noted = <T>(name: string | symbol, answer: T): T => {
      names.add(name);
      return answer;
    };
    return new Proxy(record, {
      get: (target, name) => noted<unknown>(name, Reflect.get(target, name)),
      has: (target, name) => noted(name, Reflect.has(target, name)),
      getOwnPropertyDescriptor: (target, name) =>
        noted(name, Reflect.getOwnPropertyDescriptor(target, name)),
      ownKeys: (target) => this.#totally(Reflect.ownKeys(target)),
    });
  }
}
