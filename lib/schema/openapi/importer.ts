// Where OpenAPI's tools read a schema differently from JSON Schema's.
import { choice, union, type Json, type Shape } from '../../index.js';
import { taggedUnion } from '../../kinds/imported/tagged-union.js';
import { withWireRules } from '../../kinds/imported/wire-rule.js';
import { asField } from '../../kinds/imported/wrapping.js';
import { remembering } from '../../values/remembering.js';
import { eitherOf, isJustNull } from '../import/alternatives.js';
import { locationsOf, typesOf, type Conjunction } from '../import/conjunction.js';
import { JsonSchemaImporter } from '../import/importer.js';
import { TYPES, type Type } from '../import/keywords.js';
import { SchemaLocation } from '../import/location.js';
import { among } from '../import/rules.js';
import { int64Shape } from '../import/scalars.js';
import type { SchemaGraph } from '../import/schema-graph.js';
import { conditionalWriteOnlyKeys, extentOf, type Extent } from './access.js';
import { Discriminators, type Selection } from './discriminators.js';
import { nullableTest } from './nullable.js';

const REQUEST = /* @__PURE__ */ Object.freeze(['request']);
const RESPONSE = /* @__PURE__ */ Object.freeze(['response']);

/** Makes the shapes of one import from an OpenAPI document. */
export class OpenApiImporter extends JsonSchemaImporter {
  readonly #discriminators = new Discriminators(this.graph);
  readonly #isNullable = nullableTest(this.graph);
  readonly #orNull = remembering((shape: Shape) => asField(shape, { maybe: true }));
  /** The schemas of tags that `#syntheticSchema` has made. */
  readonly #tagSchemas = new Set<SchemaLocation>();

  /** A schema that is not in the document, by its JSON. Shapes are cached by place, so each has one. */
  readonly #syntheticSchema = remembering(
    (json: string) => new SchemaLocation(JSON.parse(json), this.graph.references.root.document),
  );

  constructor(
    graph: SchemaGraph,
    /** The schema that is being imported. */
    readonly root: SchemaLocation,
  ) {
    super(graph);
  }

  protected override fieldOptions(places: readonly SchemaLocation[]): object {
    const extent = (keyword: 'readOnly' | 'writeOnly'): Extent => this.#extentOf(keyword, places);
    return extent('readOnly') === 'all' && extent('writeOnly') === 'none'
      ? { views: RESPONSE }
      : {};
  }

  protected override valueShape(places: readonly SchemaLocation[]): Shape | undefined {
    const shape = this.#nullableShape(places);
    const extent = places[0] === this.root ? 'none' : this.#extentOf('writeOnly', places);
    if (!shape || extent === 'none') return shape;
    // Only a struct's field can be hidden. Anywhere else, `view` throws instead of passing the value on.
    const marked = asField(shape, { views: REQUEST });
    return extent === 'all' ? marked : union([marked]);
  }

  #nullableShape(places: readonly SchemaLocation[]): Shape | undefined {
    const shape = super.valueShape(places);
    if (!this.graph.references.root.isBefore2019 || !this.#isNullable(places)) return shape;
    if (!shape) return choice([null]);
    return shape.kind === 'json' || Reflect.get(shape, 'maybe') ? shape : this.#orNull(shape);
  }

  /** A tag is in every view, which could not choose a branch without it. */
  #extentOf(keyword: 'readOnly' | 'writeOnly', places: readonly SchemaLocation[]): Extent {
    return places.some((place) => this.#tagSchemas.has(place))
      ? 'none'
      : extentOf(keyword, places, this.graph);
  }

  protected override constrains(place: SchemaLocation, except?: readonly string[]): boolean {
    return super.constrains(place, except) || !!this.#discriminators.selectionOf(place);
  }

  /** Once a candidate is among the schemas, the parent that it extends has no choice left to make. */
  protected override cachedShape(
    places: readonly SchemaLocation[],
    decided: readonly SchemaLocation[],
  ): Shape | undefined {
    const linked = this.graph.withLinks(places);
    const settled = linked.flatMap((owner) => {
      const selection = this.#discriminators.selectionOf(owner);
      const isExtended = selection?.candidates.some(
        ({ schema }) => linked.includes(schema) && this.#extends(schema, owner),
      );
      return selection && isExtended ? keywordOf(owner, selection) : [];
    });
    return super.cachedShape(places, [...new Set([...decided, ...settled])]);
  }

  /** A schema that adds no constraint is only another name for its parent. */
  #extends(schema: SchemaLocation, parent: SchemaLocation): boolean {
    const [own, inherited] = [this.graph.withLinks([schema]), this.graph.withLinks([parent])];
    return (
      own.includes(parent) &&
      own.some((place) => !inherited.includes(place) && this.constrains(place, ['type']))
    );
  }

  protected override build(
    all: Conjunction,
    decided: readonly SchemaLocation[],
  ): Shape | undefined {
    for (const owner of all) {
      const selection = this.#discriminators.selectionOf(owner);
      const keyword = selection && keywordOf(owner, selection);
      if (keyword && !decided.includes(keyword)) {
        return this.#selected(selection, all, [...decided, keyword]);
      }
    }
    return super.build(all, decided);
  }

  protected override ofType(type: Type, all: Conjunction): Shape | undefined {
    if (type === 'integer' && isInt64(all)) return int64Shape(all);
    // A view can hide only a field, so each of these keys gets one.
    const hidden = (type === 'object' ? conditionalWriteOnlyKeys(all, this.graph) : []).map((key) =>
      this.#syntheticSchema(JSON.stringify({ properties: { [key]: { writeOnly: true } } })),
    );
    return super.ofType(type, [...all, ...hidden]);
  }

  /** A `choice` cannot hold bigints. */
  protected override enumShape(values: readonly Json[], all: Conjunction): Shape | undefined {
    if (!isInt64(all)) return super.enumShape(values, all);
    const shape = this.typedShape(typesOf(all), all);
    return shape && withWireRules(shape, [among(values)]);
  }

  /** The shape that chooses a candidate by its tag. Candidates that have none are tried beside it. */
  #selected(
    selection: Selection,
    all: Conjunction,
    decided: readonly SchemaLocation[],
  ): Shape | undefined {
    const { property, candidates, members } = selection;
    const isExclusive = members?.step === 'oneOf';
    const byTag = new Map<Json, Shape[]>();
    const untagged: (Shape | undefined)[] = [];
    for (const { schema, member, tags } of candidates) {
      const shapeWith = (...extra: SchemaLocation[]): Shape | undefined =>
        this.cachedShape([...all, member, ...extra], decided);
      for (const tag of tags) {
        const shape = shapeWith(this.#schemaOfTag(property, tag));
        if (shape) byTag.set(tag, [...(byTag.get(tag) ?? []), shape]);
      }
      if (tags.length === 0 && members) untagged.push(shapeWith());
      else if (this.#declaresOtherTypes(schema)) {
        untagged.push(shapeWith(this.#syntheticSchema(NOT_OBJECT)));
      }
    }
    const branches = [...byTag].map(
      ([tag, shapes]) => [tag, eitherOf(shapes, isExclusive) as Shape] as const,
    );
    const isByText = branches.length > 1 && branches.every(([tag]) => typeof tag === 'string');
    const tagged = isByText
      ? taggedUnion(property, Object.fromEntries(branches) as Record<string, Shape>)
      : eitherOf(branches.map(([, shape]) => shape));
    // Several candidates may allow `null`.
    const others = untagged.filter((shape) => shape && !isJustNull(shape));
    return eitherOf(
      [tagged, ...others, untagged.find((shape) => shape && isJustNull(shape))],
      isExclusive,
    );
  }

  /** The schema of the objects that have this tag. */
  #schemaOfTag(property: string, tag: Json): SchemaLocation {
    const schema = this.#syntheticSchema(
      JSON.stringify({
        type: 'object',
        properties: { [property]: { const: tag } },
        required: [property],
      }),
    );
    for (const place of schema.under('properties')) this.#tagSchemas.add(place);
    return schema;
  }

  #declaresOtherTypes(schema: SchemaLocation): boolean {
    const linked = this.graph.withLinks([schema]);
    return (
      locationsOf(linked, 'type').length > 0 && typesOf(linked).some((type) => type !== 'object')
    );
  }
}

function isInt64(all: Conjunction): boolean {
  return (
    all.some(({ keywords }) => keywords.format === 'int64') && typesOf(all).includes('integer')
  );
}

const NOT_OBJECT = /* @__PURE__ */ (() =>
  JSON.stringify({ type: TYPES.filter((type) => type !== 'object') }))();

/** The keyword that stands for a selection among those that have been decided. */
function keywordOf(owner: SchemaLocation, { members }: Selection): SchemaLocation {
  return members ?? (owner.at('discriminator') as SchemaLocation);
}
