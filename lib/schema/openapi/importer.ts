// Where OpenAPI's tools read a schema differently from JSON Schema's.
import { choice, type Json, type Shape } from '../../index.js';
import { taggedUnion } from '../../kinds/imported/tagged-union.js';
import { asField } from '../../kinds/imported/wrapping.js';
import { remembering } from '../../values/remembering.js';
import { eitherOf, isJustNull } from '../import/alternatives.js';
import { locationsOf, typesOf, type Conjunction } from '../import/conjunction.js';
import { JsonSchemaImporter } from '../import/importer.js';
import { TYPES, type Type } from '../import/keywords.js';
import { SchemaLocation } from '../import/location.js';
import { int64Shape } from '../import/scalars.js';
import { Discriminators, type Selection } from './discriminators.js';
import { nullableTest } from './nullable.js';

/** Makes the shapes of one import from an OpenAPI document. */
export class OpenApiImporter extends JsonSchemaImporter {
  readonly #discriminators = new Discriminators(this.graph);
  readonly #isNullable = nullableTest(this.graph);
  readonly #orNull = remembering((shape: Shape) => asField(shape, { maybe: true }));
  /** The schemas of tags that `#extraSchema` has made. */
  readonly #tagSchemas = new Set<SchemaLocation>();

  /** A schema that is not in the document, by its JSON. Shapes are cached by place, so each has one. */
  readonly #extraSchema = remembering(
    (json: string) => new SchemaLocation(JSON.parse(json), this.graph.references.root.document),
  );

  protected override memberOptions(linked: readonly SchemaLocation[]): object {
    // Without its tag, a view could not choose a branch.
    if (linked.some((place) => this.#tagSchemas.has(place))) return {};
    const [isReadOnly, isWriteOnly] = ['readOnly', 'writeOnly'].map((keyword) =>
      linked.some(({ keywords }) => keywords[keyword] === true),
    );
    if (isReadOnly === isWriteOnly) return {};
    return { views: Object.freeze([isReadOnly ? 'response' : 'request']) };
  }

  protected override valueShape(places: readonly SchemaLocation[]): Shape | undefined {
    const shape = super.valueShape(places);
    const isVersion30 = this.graph.references.root.document.dialect !== 'draft-2020-12';
    if (!isVersion30 || !this.#isNullable(places)) return shape;
    if (!shape) return choice([null]);
    return shape.kind === 'json' || Reflect.get(shape, 'maybe') ? shape : this.#orNull(shape);
  }

  protected override constrains(place: SchemaLocation): boolean {
    return super.constrains(place) || !!this.#discriminators.selectionOf(place);
  }

  /** A schema that a candidate extends has no choice left to make. */
  protected override splitShape(
    places: readonly SchemaLocation[],
    split: readonly SchemaLocation[],
  ): Shape | undefined {
    const linked = this.graph.withLinks(places);
    const decided = linked.flatMap((owner) => {
      const selection = this.#discriminators.selectionOf(owner);
      const isExtended = selection?.candidates.some(
        ({ schema }) =>
          schema !== owner &&
          linked.includes(schema) &&
          this.graph.withLinks([schema]).includes(owner),
      );
      return selection && isExtended ? keywordOf(owner, selection) : [];
    });
    return super.splitShape(places, [...new Set([...split, ...decided])]);
  }

  protected override build(all: Conjunction, split: readonly SchemaLocation[]): Shape | undefined {
    for (const owner of all) {
      const selection = this.#discriminators.selectionOf(owner);
      const keyword = selection && keywordOf(owner, selection);
      if (keyword && !split.includes(keyword)) {
        return this.#selected(selection, all, [...split, keyword]);
      }
    }
    return super.build(all, split);
  }

  protected override ofType(type: Type, all: Conjunction): Shape | undefined {
    const isInt64 = type === 'integer' && all.some(({ keywords }) => keywords.format === 'int64');
    return isInt64 ? int64Shape(all) : super.ofType(type, all);
  }

  /** The shape that chooses a candidate by its tag. Candidates that have none are tried beside it. */
  #selected(
    selection: Selection,
    all: Conjunction,
    split: readonly SchemaLocation[],
  ): Shape | undefined {
    const { property, candidates, members } = selection;
    const isExclusive = members?.step === 'oneOf';
    const byTag = new Map<Json, Shape[]>();
    const untagged: (Shape | undefined)[] = [];
    for (const { schema, tags } of candidates) {
      // In 3.1, a member may have constraints beside its reference.
      const member =
        members?.children.find((each) => this.graph.targetOf(each) === schema) ?? schema;
      const shapeWith = (...extra: SchemaLocation[]): Shape | undefined =>
        this.splitShape([...all, member, ...extra], split);
      for (const tag of tags) {
        const shape = shapeWith(this.#schemaOfTag(property, tag));
        if (shape) byTag.set(tag, [...(byTag.get(tag) ?? []), shape]);
      }
      if (tags.length === 0 && members) untagged.push(shapeWith());
      else if (this.#declaresOtherTypes(schema)) {
        untagged.push(shapeWith(this.#extraSchema(NOT_OBJECT)));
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
    return eitherOf([tagged, ...others, untagged.find((shape) => shape && isJustNull(shape))]);
  }

  /** The schema of the objects that have this tag. */
  #schemaOfTag(property: string, tag: Json): SchemaLocation {
    const schema = this.#extraSchema(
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

const NOT_OBJECT = /* @__PURE__ */ (() =>
  JSON.stringify({ type: TYPES.filter((type) => type !== 'object') }))();

/** The keyword that stands for a selection among those that have been split. */
function keywordOf(owner: SchemaLocation, { members }: Selection): SchemaLocation {
  return members ?? (owner.at('discriminator') as SchemaLocation);
}
