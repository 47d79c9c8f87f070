import type { Result } from 'neverthrow';
import { quoteKey } from '../../errors/preview.js';
import type { Path, Shape, StructError } from '../../index.js';
import { infoOf } from '../../model/inspect.js';
import { demand, oneOf, readOptions } from '../../model/options.js';
import type { InfoOf, ShapeInfo } from '../../model/shape-info.js';
import { isShape, NODE, SHAPE } from '../../model/shape.js';
import { isPlainObject } from '../../values/brands.js';
import { differsInForm } from '../presence.js';
import { EACH, refuse, translated, unshared, type Schema } from '../translation.js';
import { Describer } from './describer.js';
import type { Target } from './dialects.js';
import type { Case, CaseTag } from './discriminator-cases.js';
import { IO, sideOf, type Io, type SchemaSide } from './input-or-output.js';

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
class ComponentDescriber extends Describer {
  readonly #names = new Map<unknown, string>();
  readonly #taken: Set<string>;
  /** The schemas of branches. */
  readonly #added = new Map<string, Schema>();

  constructor(
    readonly named: ReadonlyMap<string, ShapeInfo>,
    target: Target,
    side: SchemaSide,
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
    const tagOf = ({ tags }: Case): CaseTag => tags[depth] as CaseTag;
    const base = outer ?? path.filter((step) => step !== EACH).join('_');
    const values = [...new Set(cases.map((each) => tagOf(each).value))];
    const pointers = values.map((value) => {
      const branch = cases.filter((each) => tagOf(each).value === value);
      return pointerTo(
        this.#nameBranch(branch, `${base}_${String(value ?? 'other')}`, path, depth),
      );
    });
    const oneOf = pointers.map(($ref) => ({ $ref }));
    // That keyword is only for text, and makes a tag that is not listed invalid.
    if (values.some((value) => typeof value !== 'string')) return { oneOf };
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

/** The options of `toOpenApiComponents`. */
export interface OpenApiOptions {
  /** The OpenAPI version. Default `'openapi-3.1'`. */
  readonly target?: 'openapi-3.1' | 'openapi-3.0' | undefined;
  /**
   * `'input'` describes requests. The default, `'output'`, describes what `simplify` writes, as in
   * responses.
   */
  readonly io?: Io | undefined;
}

const WHERE = 'toOpenApiComponents';

/**
 * Exports named shapes as the `components` of an OpenAPI document. A named shape that is
 * nested in another becomes a `$ref`.
 */
export function toOpenApiComponents(
  shapes: Readonly<Record<string, Shape>>,
  options?: OpenApiOptions,
): Result<{ schemas: Record<string, Schema> }, StructError> {
  demand(WHERE, 'the shapes', shapes, [
    'an object of shapes by name, such as { User }',
    (value) => isPlainObject(value) && !isShape(value),
  ]);
  const entries = Object.entries(shapes);
  for (const [name, shape] of entries) demand(WHERE, quoteKey(name), shape, SHAPE);
  readOptions(WHERE, options, { target: oneOf('openapi-3.1', 'openapi-3.0'), io: IO });
  const target = options?.target === 'openapi-3.0' ? 'openapi-3.0' : 'draft-2020-12';
  return translated(() => {
    for (const [name] of entries.filter(([each]) => !/^[\w.-]+$/.test(each))) {
      refuse([name], "a component's name may have only ASCII letters, digits, '.', '-' and '_'");
    }
    const named = new Map(entries.map(([name, shape]) => [name, infoOf(shape)]));
    const describer = new ComponentDescriber(named, target, sideOf(options?.io));
    return unshared({ schemas: describer.describeAll() });
  });
}
