// Describes several shapes as the components of an OpenAPI document.
import type { Path } from '../index.js';
import type { InfoOf, ShapeInfo } from '../model/shape-info.js';
import { NODE } from '../model/shape.js';
import type { Case, Tag } from './cases.js';
import { Describer } from './describer.js';
import type { Target } from './dialects.js';
import { differsInForm } from './presence.js';
import type { Side } from './sides.js';
import { EACH, type Schema } from './translation.js';

/** A copy such as that of `withJsonSchema` is still the same shape. */
function identityOf(shape: ShapeInfo): unknown {
  return Reflect.get(shape, NODE);
}

function pointerTo(name: string): string {
  return `#/components/schemas/${name}`;
}

/** Whether a struct declares these tags as required fields that accept only the tag's value. */
function declaresTags({ shape, tags }: Case): boolean {
  return tags.every(({ name, value }) => {
    const field = shape.kind === 'struct' ? shape.byName[name] : undefined;
    const isFixed = field?.kind === 'choice' && field.values.every((each) => each === value);
    return isFixed && !field.optional && !field.maybe && field.default === undefined;
  });
}

/** Gives each named shape its own schema, and refers to it wherever the shape occurs. */
export class ComponentDescriber extends Describer {
  readonly #names = new Map<unknown, string>();
  readonly #taken: Set<string>;
  /** The schemas of branches. */
  readonly #added = new Map<string, Schema>();

  constructor(
    readonly named: ReadonlyMap<string, ShapeInfo>,
    target: Target,
    side: Side,
  ) {
    super([...named.values()], target, side);
    this.#taken = new Set(named.keys());
    for (const [name, shape] of [...named].reverse()) this.#names.set(identityOf(shape), name);
  }

  /** The schemas of the named shapes, and then those that they need. */
  describeAll(): Record<string, Schema> {
    const schemas = [...this.named].map(([name, shape]): [string, Schema] => {
      // Rejects a cycle of wrappers, which would become a cycle of references.
      this.definitions.layersOf(shape, [name]);
      return [name, this.inline(shape, [name])];
    });
    return { ...Object.fromEntries([...schemas, ...this.#added]), ...this.definitions.schemas };
  }

  protected override claim(wanted: string): string {
    const base = wanted.replace(/[^\w.-]/g, '_');
    let name = base;
    for (let count = 2; this.#taken.has(name); count++) name = `${base}_${count}`;
    this.#taken.add(name);
    return name;
  }

  protected override field(shape: ShapeInfo, path: Path): Schema {
    const name = this.#nameOf(shape);
    return name === undefined ? this.inline(shape, path) : { $ref: pointerTo(name) };
  }

  protected override reference(lazy: InfoOf<'lazy'>, path: Path): Schema {
    const target = this.definitions.targetOf(lazy, path);
    const name = this.#names.get(identityOf(target)) ?? this.definitions.nameOf(target, path);
    return { $ref: pointerTo(name) };
  }

  /** OpenAPI's `discriminator` maps each tag to a reference, so every branch gets a name. */
  protected override oneOf(cases: readonly Case[], path: Path, depth = 0, outer?: string): Schema {
    const tagOf = ({ tags }: Case): Tag => tags[depth] as Tag;
    const base = outer ?? path.filter((step) => step !== EACH).join('_');
    const values = [...new Set(cases.map((each) => tagOf(each).value))];
    const pointers = values.map((value) => {
      const branch = cases.filter((each) => tagOf(each).value === value);
      return pointerTo(this.#nameBranch(branch, `${base}_${value ?? 'other'}`, path, depth));
    });
    const oneOf = pointers.map(($ref) => ({ $ref }));
    // With that keyword, a tag that is not listed is invalid.
    if (values.includes(undefined)) return { oneOf };
    const mapping = Object.fromEntries(pointers.map((each, at) => [values[at] as string, each]));
    return { oneOf, discriminator: { propertyName: tagOf(cases[0] as Case).key, mapping } };
  }

  protected override case(branch: Case, path: Path): Schema {
    const { shape, tags } = branch;
    const isOpen = shape.kind === 'struct' && shape.unknownKeys !== 'reject';
    const hasTagField = isOpen && tags.some(({ name }) => name in shape.byName);
    if (!isOpen || hasTagField || !this.#nameOf(shape)) {
      return super.case(branch, path);
    }
    return { allOf: [this.struct({ fields: [] }, tags, path), this.field(shape, path)] };
  }

  /** A component describes JSON, so a form cannot always refer to it. */
  #nameOf(shape: ShapeInfo): string | undefined {
    const name = this.#names.get(identityOf(shape));
    return name && this.isInForm && differsInForm(shape) ? undefined : name;
  }

  /** A branch has several cases if it is a discriminator itself. */
  #nameBranch(cases: readonly Case[], wanted: string, path: Path, depth: number): string {
    const first = cases[0] as Case;
    const isLast = first.tags.length === depth + 1;
    const own = isLast && declaresTags(first) && this.#nameOf(first.shape);
    if (own) return own;
    const name = this.claim(wanted);
    this.#added.set(
      name,
      isLast ? this.case(first, path) : this.oneOf(cases, path, depth + 1, name),
    );
    return name;
  }
}
