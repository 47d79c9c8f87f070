import type { Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import { redefined } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { demand, misuse, TEXT } from '../../model/options.js';
import { mapParts, partsOf, rebuilding, replacingResults } from '../../model/shape-parts.js';
import { wireKeysOf, type Shape } from '../../model/shape.js';
import { cacheByOwner, remembering } from '../../values/remembering.js';
import { createStruct, structOf, type StructDefinition } from '../struct/create-struct.js';
import { guardingContext } from './context-guard.js';
import { hiddenFieldsIn, isHidden, readPartsOf } from './hidden-fields.js';
import { guardingMembers, mayExposeFields } from './union-guard.js';
import type { Viewed, ViewName } from './viewed-types.js';

/** The names may come from a request, so only this many sets of them are cached. */
const MOST_CACHED_VIEWS = 64;

function labelOf(field: Shape): string {
  const { name } = nodeOf(field).definition;
  return name === undefined ? 'a field' : quoteKey(name);
}

/** The user code of a field that is given its whole value, and so may need any part of it. */
function consumerOf(definition: Definition): string | undefined {
  if (definition.conversion && !definition.instanceOf) return 'a transform';
  if (definition.refined) return 'a refine';
  const option = ['check', 'checkAsync', 'write', 'format', 'accept'].find(
    (each) => definition[each],
  );
  return option && `a field with the option ${option}`;
}

/** Derives the shapes of one set of views. It rebuilds each shape once, so a recursion stays one. */
class Viewer {
  readonly #viewed = new WeakSet<Shape>();
  readonly #rebuild = rebuilding(
    (shape) => this.#derive(shape),
    (shape) => (this.#isUnaffected(shape) ? [] : this.#visiblePartsOf(shape)),
  );
  readonly #viewingResults = replacingResults((shape) => this.view(shape));
  readonly #viewingChoices = replacingResults((shape) => {
    this.#refuseHidden([shape], 'a shape that dynamic chooses', 'use a discriminator or a union');
    return this.view(shape);
  });

  constructor(
    readonly names: readonly string[],
    /** The names that a callback must not look for in its context. */
    readonly hiddenNames: readonly string[],
  ) {}

  /** The view of a shape that is not a struct's field, and so cannot be left out. */
  view(shape: Shape): Shape {
    this.#checkVisible(shape);
    return this.#rebuild(shape);
  }

  #checkVisible(shape: Shape): void {
    if (isHidden(shape, this.names)) {
      misuse(
        'view',
        "only a struct's field can be hidden; move views to the field that holds this shape",
      );
    }
  }

  #isUnaffected(shape: Shape): boolean {
    const node = nodeOf(shape);
    if (this.#viewed.has(shape)) return true;
    return !node.needsScope && node.reaches(({ definition }) => definition.views) === false;
  }

  #visiblePartsOf(shape: Shape): Shape[] {
    return partsOf(shape).filter((part) => !isHidden(part, this.names));
  }

  /** Throws if the view would remove anything from these shapes, which are inside `holder`. */
  #refuseHidden(shapes: readonly Shape[], holder: string, fix: string): void {
    const { found, isIncomplete } = hiddenFieldsIn(shapes, this.names);
    if (found[0]) misuse('view', `${labelOf(found[0])} cannot be hidden inside ${holder}; ${fix}`);
    if (isIncomplete) refuseUndefined(holder);
  }

  #derive(shape: Shape): Shape {
    if (this.#isUnaffected(shape)) return shape;
    const node = nodeOf(shape);
    const struct = structOf(node);
    const result = struct ? this.#struct(struct) : this.#field(shape, node);
    this.#viewed.add(result);
    return result;
  }

  #struct(struct: StructDefinition): Shape {
    const hidden = struct.fields.filter((field) => isHidden(field, this.names));
    const rules = struct.rules?.map((rule) => {
      const { needs, readsContext, test } = rule;
      this.#refuseHidden(
        struct.fields.filter(({ name }) => needs?.includes(name) ?? true),
        needs ? 'a refine that needs it' : 'a refine, whose rule may need any field',
        `${needs ? '' : 'give the rule the option needs, or '}refine the view instead`,
      );
      return readsContext ? { ...rule, test: guardingContext(test, this.hiddenNames) } : rule;
    });
    return createStruct('view', {
      ...struct,
      fields: struct.fields
        .filter((field) => !hidden.includes(field))
        .map((field) => this.#rebuild(field) as typeof field),
      rules,
      hiddenKeys: [
        ...(struct.hiddenKeys ?? []),
        ...hidden.flatMap((field) => [field.name, ...wireKeysOf(field)]),
      ],
    });
  }

  #field(shape: Shape, node: Node): Shape {
    const { definition } = node;
    const { resolve, members, instanceOf, refined, restricted } = definition;
    const consumer = consumerOf(definition);
    if (consumer) {
      const fix =
        consumer === 'a transform'
          ? 'use instance, or transform the view'
          : 'add it to the view instead';
      this.#refuseHidden([shape], consumer, fix);
    }
    // That rule is part of the field's kind, where its context cannot be guarded.
    if (refined && node.kind.needsScope && this.hiddenNames.length > 0) {
      misuse(
        'view',
        `the rule of ${labelOf(shape)} may read a hidden field from its context; use the option check`,
      );
    }
    const changes = {
      ...mapParts(shape, (part) => this.view(part)),
      ...this.#guardedCallbacks(definition),
      ...(restricted && { restricted: false }),
      ...(resolve && { resolve: this.#viewingResults(resolve) }),
      ...(instanceOf && this.#instanceChanges(shape, definition)),
    };
    const isExposed = members && mayExposeFields(members.map((member) => nodeOf(member)));
    const build = (changed: never, where: string): Kind =>
      guardingMembers(node.build?.(changed, where) as Kind);
    return redefined(node, 'view', changes, isExposed ? build : node.build);
  }

  #guardedCallbacks({ check, checkAsync, choose }: Definition): Partial<Definition> {
    return {
      ...(check && { check: guardingContext(check, this.hiddenNames) }),
      ...(checkAsync && { checkAsync: guardingContext(checkAsync, this.hiddenNames) }),
      ...(choose && { choose: this.#viewingChoices(guardingContext(choose, this.hiddenNames)) }),
    };
  }

  #instanceChanges(
    shape: Shape,
    { shape: struct, computed = [] }: Definition,
  ): Partial<Definition> {
    const { found, isIncomplete } = hiddenFieldsIn([shape], this.names, readPartsOf);
    if (isIncomplete && found.length === 0) refuseUndefined('an instance');
    const { fields = [] } = nodeOf(this.view(struct as Shape)).definition;
    return {
      computed: Object.freeze(computed.filter((name) => fields.some((each) => each.name === name))),
      ...(found.length > 0 && { readsRecords: true }),
    };
  }
}

function refuseUndefined(holder: string): never {
  misuse('view', `the shape of a lazy inside ${holder} is not defined yet; call view after it is`);
}

/** Views share their parts, so that a schema can refer to one from another by name. */
const viewerFor = /* @__PURE__ */ remembering(
  (key: string) => new Viewer(...(JSON.parse(key) as [string[], string[]])),
  MOST_CACHED_VIEWS,
);

const cachedView = /* @__PURE__ */ cacheByOwner<Shape>(MOST_CACHED_VIEWS);

function deriveView(shape: Shape, names: readonly string[]): Shape {
  const hidden = nodeOf(shape).needsScope ? hiddenFieldsIn([shape], names).found : [];
  const hiddenNames = hidden.flatMap((field) => nodeOf(field).definition.name ?? []);
  return viewerFor(JSON.stringify([[...new Set(names)].sort(), hiddenNames])).view(shape);
}

/**
 * Returns a shape with only the fields of these views, and the fields that have no `views`, at every
 * depth. It is cached, so it may be called for each value. Throws if a field cannot be hidden safely.
 */
export function view<S extends Shape, const Names extends readonly string[]>(
  shape: S,
  ...names: Names & NoInfer<readonly ViewName<S>[]>
): Viewed<S, Names> {
  nodeOf(shape, 'view');
  for (const name of names) demand('view', 'a name', name, TEXT);
  return cachedView(shape, JSON.stringify(names), () => deriveView(shape, names)) as never;
}
