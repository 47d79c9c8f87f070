import type { Kind } from '../../compiler/kind.js';
import { redefined } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { demand, misuse, TEXT } from '../../model/options.js';
import { mapParts, partsOf, rebuilding, replacingResults } from '../../model/shape-parts.js';
import type { Shape } from '../../model/shape.js';
import { isObject } from '../../values/brands.js';
import { cacheByOwner, remembering } from '../../values/remembering.js';
import {
  createStruct,
  hiddenKeysWith,
  structOf,
  type StructDefinition,
} from '../struct/create-struct.js';
import { guardingContext } from './context-guard.js';
import { hiddenFieldsIn, isHidden, inputPartsOf } from './hidden-fields.js';
import {
  assertNothingHidden,
  assertVisible,
  DYNAMIC,
  labelOf,
  obstacleOfField,
  obstacleOfRule,
  throwUnresolvedLazy,
} from './obstacles.js';
import { containersAmong, guardingMembers } from './union-guard.js';
import type { Viewed, ViewName } from './viewed-types.js';

/** The names may come from a request, so only this many sets of them are cached. */
const MOST_CACHED_VIEWS = 64;

/**
 * Derives the shapes of one set of views. It rebuilds each shape once, so the view of a recursive
 * shape refers to itself.
 */
class Viewer {
  readonly #viewed = new WeakSet<Shape>();
  readonly #rebuild = rebuilding(
    (shape) => this.#derive(shape),
    (shape) => (this.#isUnaffected(shape) ? [] : this.#visiblePartsOf(shape)),
  );
  readonly #viewingResults = replacingResults((shape) => this.view(shape));
  readonly #viewingChoices = replacingResults((shape) => {
    assertNothingHidden([shape], this.viewNames, DYNAMIC);
    return this.view(shape);
  });

  constructor(
    readonly viewNames: readonly string[],
    /** The names that a callback must not look for in its context. */
    readonly hiddenFieldNames: readonly string[],
  ) {}

  /** The view of a shape that is not a struct's field, and so cannot be left out. */
  view(shape: Shape): Shape {
    assertVisible(shape, this.viewNames);
    return this.#rebuild(shape);
  }

  #isUnaffected(shape: Shape): boolean {
    const node = nodeOf(shape);
    if (this.#viewed.has(shape)) return true;
    return !node.needsScope && node.reaches(({ definition }) => definition.views) === false;
  }

  #visiblePartsOf(shape: Shape): Shape[] {
    return partsOf(shape).filter((part) => !isHidden(part, this.viewNames));
  }

  #derive(shape: Shape): Shape {
    if (this.#isUnaffected(shape)) return shape;
    const node = nodeOf(shape);
    const struct = structOf(node);
    const result = struct ? this.#struct(struct) : this.#nonStruct(shape, node);
    this.#viewed.add(result);
    return result;
  }

  #struct(struct: StructDefinition): Shape {
    const hidden = struct.fields.filter((field) => isHidden(field, this.viewNames));
    const rules = struct.rules?.map((rule) => {
      const { needs, readsContext, test } = rule;
      const needed = struct.fields.filter(({ name }) => needs?.includes(name) ?? true);
      assertNothingHidden(needed, this.viewNames, obstacleOfRule(rule));
      return readsContext ? { ...rule, test: guardingContext(test, this.hiddenFieldNames) } : rule;
    });
    return createStruct('view', {
      ...struct,
      fields: struct.fields
        .filter((field) => !hidden.includes(field))
        .map((field) => this.#rebuild(field) as typeof field),
      rules,
      ...(hidden.some((field) => nodeOf(field).holdsSecret) && { hidesSecret: true }),
      hiddenKeys: hiddenKeysWith(struct, hidden),
    });
  }

  #nonStruct(shape: Shape, node: Node): Shape {
    const { definition } = node;
    const { resolve, members, instanceOf, refined, restricted } = definition;
    const obstacle = obstacleOfField(definition);
    if (obstacle) assertNothingHidden([shape], this.viewNames, obstacle);
    // That rule is part of the field's kind, where its context cannot be guarded.
    if (refined && node.kind.needsScope && this.hiddenFieldNames.length > 0) {
      misuse(
        'view',
        `the rule of ${labelOf(shape)} may read a hidden field from its context; use the option check`,
      );
    }
    const changes = {
      ...mapParts(shape, (part) => this.view(part)),
      ...this.#guardedCallbacks(definition),
      ...this.#withoutExamples(shape, definition),
      ...(restricted && { restricted: false }),
      ...(resolve && { resolve: this.#viewingResults(resolve) }),
      ...(instanceOf && this.#instanceChanges(shape, definition)),
    };
    const needsGuard = containersAmong(members?.map((member) => nodeOf(member)) ?? []).length > 1;
    if (needsGuard && node.reaches((each) => each.definition.choose)) {
      misuse(
        'view',
        'one member of a union may pass on what dynamic would hide in another; use a discriminator',
      );
    }
    const build = (changed: never, where: string): Kind =>
      guardingMembers(node.build?.(changed, where) as Kind);
    return redefined(node, 'view', changes, needsGuard ? build : node.build);
  }

  /** The examples of a field show its whole value, and schemas export them. */
  #withoutExamples(shape: Shape, { meta }: Definition): Partial<Definition> {
    if (!isObject(meta) || meta.examples === undefined) return {};
    const { found, isIncomplete } = hiddenFieldsIn([shape], this.viewNames);
    return found.length > 0 || isIncomplete ? { meta: { ...meta, examples: undefined } } : {};
  }

  #guardedCallbacks({ check, checkAsync, choose }: Definition): Partial<Definition> {
    return {
      ...(check && { check: guardingContext(check, this.hiddenFieldNames) }),
      ...(checkAsync && { checkAsync: guardingContext(checkAsync, this.hiddenFieldNames) }),
      ...(choose && {
        choose: this.#viewingChoices(guardingContext(choose, this.hiddenFieldNames)),
      }),
    };
  }

  #instanceChanges(
    shape: Shape,
    { shape: struct, computed = [] }: Definition,
  ): Partial<Definition> {
    const { found, isIncomplete } = hiddenFieldsIn([shape], this.viewNames, inputPartsOf);
    if (isIncomplete && found.length === 0) throwUnresolvedLazy('an instance');
    const { fields = [] } = nodeOf(this.view(struct as Shape)).definition;
    return {
      computed: Object.freeze(computed.filter((name) => fields.some((each) => each.name === name))),
      ...(found.length > 0 && { skipsConstructor: true }),
    };
  }
}

/** Views share their parts, so that a schema can refer to one from another by name. */
const viewerFor = /* @__PURE__ */ remembering(
  (key: string) => new Viewer(...(JSON.parse(key) as [string[], string[]])),
  MOST_CACHED_VIEWS,
);

const cachedView = /* @__PURE__ */ cacheByOwner<Shape>(MOST_CACHED_VIEWS);

function deriveView(shape: Shape, names: readonly string[]): Shape {
  const hidden = nodeOf(shape).needsScope ? hiddenFieldsIn([shape], names).found : [];
  const hiddenFieldNames = hidden.flatMap((field) => nodeOf(field).definition.name ?? []);
  return viewerFor(JSON.stringify([[...new Set(names)].sort(), hiddenFieldNames])).view(shape);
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
