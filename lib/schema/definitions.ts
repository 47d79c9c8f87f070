import type { Path } from '../index.js';
import { targetOf, wrappedBy } from '../model/inspect.js';
import type { InfoOf, ShapeInfo } from '../model/shape-info.js';
import { refuse, type Schema } from './translation.js';

/** Each `lazy` becomes a definition, so one that returns a new shape each time would never end. */
const MAX_NESTED_LAZIES = 200;

function refuseEndless(path: Path): never {
  const fix = 'if one makes a new shape at each level, have it return a constant';
  refuse(path, `more than ${MAX_NESTED_LAZIES} lazy fields are nested; ${fix}`, 'limit');
}

/** The named schemas of the shapes that `lazy` fields stand for. */
export class Definitions {
  readonly schemas: Record<string, Schema> = {};
  readonly #targets = new Map<unknown, ShapeInfo | undefined>();
  readonly #names = new Map<ShapeInfo, string>();
  #depth = 0;

  constructor(
    readonly translate: (shape: ShapeInfo, path: Path) => Schema,
    /** Returns a unique name based on the suggested one. */
    readonly claim: (name: string) => string = (name) => name,
  ) {}

  /** The schemas, or `undefined` if there are none. */
  get orNothing(): Record<string, Schema> | undefined {
    return this.#names.size > 0 ? this.schemas : undefined;
  }

  /**
   * Resolves a `lazy`. Its function is called only once, because it may return a new shape each
   * time.
   */
  targetOf(lazy: InfoOf<'lazy'>, path: Path): ShapeInfo {
    if (!this.#targets.has(lazy.resolve)) this.#targets.set(lazy.resolve, targetOf(lazy));
    const target =
      this.#targets.get(lazy.resolve) ??
      refuse(path, 'lazy threw, or did not return a shape', 'callback');
    if (target.optional) {
      refuse(path, 'lazy returned an optional shape; move optional to the lazy field', 'callback');
    }
    return target;
  }

  /** A shape, then each that it wraps through `nested`, `transform` or `lazy`, outermost first. */
  layersOf(outermost: ShapeInfo, path: Path): ShapeInfo[] {
    const layers = new Set<ShapeInfo>();
    let lazies = 0;
    for (
      let shape: ShapeInfo | undefined = outermost;
      shape;
      shape = shape.kind === 'lazy' ? this.targetOf(shape, path) : wrappedBy(shape)
    ) {
      if (layers.has(shape)) refuse(path, 'lazy refers to itself and never reaches a value');
      if (shape.kind === 'lazy' && ++lazies > MAX_NESTED_LAZIES) refuseEndless(path);
      layers.add(shape);
    }
    return [...layers];
  }

  /** The name of a shape's schema, which is made when it is first asked for. */
  nameOf(target: ShapeInfo, path: Path): string {
    let name = this.#names.get(target);
    if (name !== undefined) return name;
    if (++this.#depth > MAX_NESTED_LAZIES) refuseEndless(path);
    this.#names.set(target, (name = this.claim(`shape${this.#names.size + 1}`)));
    // Rejects a cycle of wrappers, which would become a cycle of references.
    this.layersOf(target, path);
    this.schemas[name] = this.translate(target, path);
    this.#depth--;
    return name;
  }
}
