// Converts schemas to shapes. `allOf` and `$ref` merge schemas, and `anyOf` and `oneOf` split them,
// so that each value is read by one shape, which can convert it to a rich value.
import { bool, choice, conform, json, lazy, type Json, type Shape } from '../../index.js';
import { withWireRules } from '../../kinds/imported/wire-rule.js';
import { asField } from '../../kinds/imported/wrapping.js';
import type { Literal } from '../../model/kind-options.js';
import { isObject } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import { refuse } from '../translation.js';
import { eitherOf } from './alternatives.js';
import { arrayShape } from './arrays.js';
import {
  enumValuesOf,
  locationsOf,
  typesOf,
  type Conjunction,
  type PartImporter,
} from './conjunction.js';
import { CONSTRAINTS, isVacuous, LINKS, type Type } from './keywords.js';
import type { SchemaLocation } from './location.js';
import { NOTHING } from './nothing.js';
import { objectShape } from './objects.js';
import { among, conditionRules } from './rules.js';
import { numberShape, textShape } from './scalars.js';
import type { SchemaGraph } from './schema-graph.js';

/** These only give the document its structure. */
const STRUCTURE = ['$schema', '$id', '$anchor', '$defs', 'definitions'];

function isAnnotation([keyword]: [string, unknown]): boolean {
  const isKnown =
    [CONSTRAINTS, LINKS].some((each) => Object.hasOwn(each, keyword)) ||
    STRUCTURE.includes(keyword);
  // A format may not be asserted.
  return !isKnown || keyword === 'format';
}

/** A default has the defaults of its own parts filled in, which may double its size at each level. */
const MOST_VALUES_IN_DEFAULT = 100_000;

/** The options `description`, `meta` and `default` for some schemas, of which the first has precedence. */
export function annotationsOf(
  places: readonly SchemaLocation[],
  shape: Shape,
  isOptional: boolean,
): object {
  const entries = places
    .toReversed()
    .flatMap(({ keywords }) => Object.entries(keywords).filter(isAnnotation));
  const { description, ...meta } = Object.fromEntries(entries);
  // JSON Schema allows a default that is not valid.
  const fallback =
    isOptional && meta.default !== undefined
      ? conform(shape, meta.default, { coerce: false, maxValues: MOST_VALUES_IN_DEFAULT }).unwrapOr(
          undefined,
        )
      : undefined;
  return {
    ...(typeof description === 'string' && { description }),
    ...(Object.keys(meta).length > 0 && { meta }),
    ...(fallback !== undefined && { default: fallback }),
  };
}

/**
 * Each `anyOf` inside an `allOf` multiplies the fields. The limit on fields grows with the schema's
 * size.
 */
const MOST_FIELDS = 20_000;
const FIELDS_PER_SCHEMA = 20;

/** Merging recursive schemas multiplies them too. */
const MOST_MERGED_FIELDS = 200_000;

const SPLITTING = ['anyOf', 'oneOf'];

/** These constrain a value whatever its type, and are dealt with apart from the types. */
const UNTYPED = [...SPLITTING, 'not', 'if', 'then', 'else'];

function constraintsOf({ keywords }: SchemaLocation): string[] {
  return Object.keys(keywords).filter(
    (keyword) => get(CONSTRAINTS, keyword) && !isVacuous(keyword, keywords[keyword]),
  );
}

/** Makes the shapes of one import. */
export class JsonSchemaImporter implements PartImporter {
  readonly #ids = new Map<SchemaLocation, number>();
  /** Keyed by the schemas that each shape satisfies. An entry is `null` while it is being built. */
  readonly #shapes = new Map<string, Shape | undefined | null>();
  #fields = 0;

  constructor(readonly graph: SchemaGraph) {}

  readonly shapeOf: PartImporter['shapeOf'] = (places) => this.valueShape(places);

  readonly fieldOf: PartImporter['fieldOf'] = (places, name, isOptional = false) => {
    const shape = this.shapeOf(places);
    if (!shape) return undefined;
    this.#fields++;
    const options = annotationsOf(this.graph.withLinks(places), shape, isOptional);
    // A struct has no options, and an item is easier to use as the struct itself.
    if (name === undefined && ['struct', 'discriminator'].includes(shape.kind)) return shape;
    const own = name !== undefined && this.fieldOptions?.(places);
    return asField(shape, { name, ...options, ...own, ...(isOptional && { optional: true }) });
  };

  /** Further options for the member of a struct that has these schemas. */
  protected fieldOptions?(places: readonly SchemaLocation[]): object;

  /** The shape of a whole value, which nothing has split yet. */
  protected valueShape(places: readonly SchemaLocation[]): Shape | undefined {
    return this.cachedShape(places, []);
  }

  /** Whether a schema itself says anything about a value, apart from its links and these keywords. */
  protected constrains(place: SchemaLocation, except: readonly string[] = []): boolean {
    return (
      constraintsOf(place).some((keyword) => !except.includes(keyword)) &&
      !this.graph.ignoresSiblings(place)
    );
  }

  /**
   * Leaves out each schema that only repeats the others' type, apart from any `items` that cannot apply.
   * Otherwise every `{ type, $ref }` would get its own copy of the shapes of its target.
   */
  #withoutRedundant(all: Conjunction): Conjunction {
    if (all.length < 2) return all;
    const types = typesOf(all);
    const idle = types.includes('array') ? ['type'] : ['type', 'items'];
    const others = all.filter((place) => this.constrains(place, idle));
    const hasSameType =
      locationsOf(others, 'type').length > 0 && typesOf(others).join() === types.join();
    return hasSameType ? others : all;
  }

  /** `decided` holds each keyword, such as an `anyOf`, whose choice is among the places already. */
  protected cachedShape(
    places: readonly SchemaLocation[],
    decided: readonly SchemaLocation[],
  ): Shape | undefined {
    const linked = this.graph.withLinks(places);
    if (linked.some(({ value }) => value === false)) return undefined;
    const all = this.#withoutRedundant(linked.filter((place) => this.constrains(place)));
    const key = [...all, ...decided]
      .map((place) => this.#ids.get(place) ?? this.#ids.set(place, this.#ids.size).size - 1)
      .sort((one, other) => one - other)
      .join();
    if (!this.#shapes.has(key)) {
      this.#countField(all, decided);
      this.#shapes.set(key, null);
      this.#shapes.set(key, this.build(all, decided));
    }
    const shape = this.#shapes.get(key);
    return shape === null ? lazy(() => this.#finished(key)) : shape;
  }

  #countField(all: Conjunction, decided: readonly SchemaLocation[]): void {
    const excess = this.#fields++ - FIELDS_PER_SCHEMA * this.#ids.size;
    const choices = decided.at(-1);
    if (choices && excess > MOST_FIELDS) {
      const text = 'anyOf and oneOf have too many combinations here; use fewer in one allOf';
      refuse(choices.path, text, 'limit');
    }
    if (excess > MOST_MERGED_FIELDS) {
      const text =
        'allOf and $ref merge too many combinations of schemas here; refer to recursive schemas with $ref alone';
      refuse(all[0]?.path ?? [], text, 'limit');
    }
  }

  /** A default may be tried before the recursion around it is complete. The `lazy` then asks again later. */
  #finished(key: string): Shape {
    const shape = this.#shapes.get(key);
    if (shape === null) throw new Error('the schema is still being imported');
    return shape ?? NOTHING;
  }

  /** Makes a shape that is not cached. */
  protected build(all: Conjunction, decided: readonly SchemaLocation[]): Shape | undefined {
    const choices = SPLITTING.flatMap((keyword) => locationsOf(all, keyword)).find(
      (each) => !decided.includes(each),
    );
    if (choices) {
      const members = choices.children.map((member) =>
        this.cachedShape([...all, member], [...decided, choices]),
      );
      return eitherOf(members, choices.step === 'oneOf');
    }
    const listed = enumValuesOf(all);
    const shape = listed ? this.enumShape(listed, all) : this.typedShape(typesOf(all), all);
    return shape && withWireRules(shape, conditionRules(all, this));
  }

  /** The shape of the values that an `enum` or a `const` lists. */
  protected enumShape(values: readonly Json[], all: Conjunction): Shape | undefined {
    const types = typesOf(all);
    const isContainer = (type: Type): boolean => type === 'object' || type === 'array';
    const scalar = this.typedShape(
      types.filter((type) => !isContainer(type)),
      all,
    );
    const literals = values.filter(
      (value) => !isObject(value) && scalar && conform(scalar, value, { coerce: false }).isOk(),
    );
    const containers = values.filter((value) => typeof value === 'object' && value !== null);
    const container = containers.length > 0 && this.typedShape(types.filter(isContainer), all);
    return eitherOf([
      literals.length > 0 ? choice([...new Set(literals)] as Literal[]) : undefined,
      container ? withWireRules(container, [among(containers)]) : undefined,
    ]);
  }

  /** The shape of the values of these types. */
  protected typedShape(types: readonly Type[], all: Conjunction): Shape | undefined {
    const isFree = all.every((place) =>
      constraintsOf(place).every((each) => UNTYPED.includes(each)),
    );
    if (isFree) return json();
    // With no `type`, a number that breaks its bounds must not be coerced to text instead.
    const exact = locationsOf(all, 'type').length === 0;
    return eitherOf(
      types.map((type) => {
        const shape = this.ofType(type, all);
        const isScalar = !['object', 'array', 'null'].includes(type);
        return shape && exact && isScalar ? asField(shape, { exact }) : shape;
      }),
    );
  }

  /** The shape of the values of one type. */
  protected ofType(type: Type, all: Conjunction): Shape | undefined {
    switch (type) {
      case 'object':
        return objectShape(all, this);
      case 'array':
        return arrayShape(all, this);
      case 'string':
        return textShape(all);
      case 'boolean':
        return bool();
      case 'null':
        return choice([null]);
      default:
        return numberShape(all, type === 'integer');
    }
  }
}
