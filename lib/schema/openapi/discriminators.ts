// OpenAPI's `discriminator`: which schema each value of a property selects.
import { preview } from '../../errors/preview.js';
import type { Json } from '../../index.js';
import { isLiteralTagName } from '../../model/definition.js';
import { isPlainObject } from '../../values/brands.js';
import { enumValuesOf, locationsOf, typesOf, type Conjunction } from '../import/conjunction.js';
import type { SchemaLocation } from '../import/location.js';
import type { SchemaGraph } from '../import/schema-graph.js';
import { refuse } from '../translation.js';
import { Components, componentSchemasOf } from './components.js';

/** A schema that a discriminator may select. */
export interface Candidate {
  readonly schema: SchemaLocation;
  /** The member of a `oneOf` or `anyOf` that refers to it, perhaps with further constraints, or else itself. */
  readonly member: SchemaLocation;
  /** The values of the property that select it. An inline schema may have none. */
  readonly tags: readonly Json[];
}

/** The choice that a discriminator makes for one schema. */
export interface Selection {
  readonly property: string;
  readonly candidates: readonly Candidate[];
  /** The `oneOf` or `anyOf` that lists the candidates. Without one, they are the schemas that extend it. */
  readonly members: SchemaLocation | undefined;
}

/** Whether a schema has the keyword `discriminator`. */
export function hasDiscriminator(place: SchemaLocation): boolean {
  return place.at('discriminator') !== undefined;
}

function propertyOf(discriminator: SchemaLocation): string {
  const { propertyName, mapping = {} } = discriminator.keywords;
  const isMapping =
    isPlainObject(mapping) && Object.values(mapping).every((each) => typeof each === 'string');
  if (typeof propertyName === 'string' && isMapping) return propertyName;
  return refuse(
    discriminator.path,
    `expected an object with a propertyName, and perhaps a mapping to names or references, got ${preview(discriminator.value)}`,
  );
}

/** A key of a mapping is always text, even if the property is a number or a boolean. */
function typedTag(text: string, schemas: Conjunction): Json {
  return isLiteralTagName(text) && !typesOf(schemas).includes('string')
    ? (JSON.parse(text) as Json)
    : text;
}

function textOfTag(tag: Json): string {
  return typeof tag === 'string' ? tag : JSON.stringify(tag);
}

/** Works out the discriminators of one import. */
export class Discriminators {
  readonly #selections = new Map<SchemaLocation, Selection | undefined>();
  readonly #components: Components;

  constructor(readonly graph: SchemaGraph) {
    this.#components = new Components(graph);
  }

  /** The choice that a discriminator makes for a value of this schema, if one does. */
  selectionOf(place: SchemaLocation): Selection | undefined {
    if (!this.#selections.has(place)) {
      // Its candidates may extend it, and so ask for it again.
      this.#selections.set(place, undefined);
      this.#selections.set(
        place,
        this.graph.ignoresSiblings(place) ? undefined : this.#select(place),
      );
    }
    return this.#selections.get(place);
  }

  #select(owner: SchemaLocation): Selection | undefined {
    const members = owner.at('oneOf') ?? owner.at('anyOf');
    const targets = members?.children.map((member) => this.#targetOf(member));
    const discriminator = owner.at('discriminator') ?? (targets && this.#inheritedBy(targets));
    if (!discriminator) return undefined;
    const property = propertyOf(discriminator);
    const mapping = this.#mappingOf(discriminator);
    const schemas = new Set(targets ?? this.#components.descendantsOf(owner));
    // An inherited mapping may name schemas that this `oneOf` leaves out on purpose.
    if (discriminator.parent === owner) for (const schema of mapping.keys()) schemas.add(schema);
    if (!members) schemas.add(owner);
    if (!members && schemas.size === 1) return undefined;

    const tags = this.#tagsByName(schemas, mapping, property);
    this.#addEnumTags(tags, property, members ? undefined : owner);
    const candidates = [...tags].flatMap(([schema, own]) => {
      const referring = members?.children.filter((_, index) => targets?.[index] === schema) ?? [];
      return (referring.length > 0 ? referring : [schema]).map((member) => ({
        schema,
        member,
        tags: own,
      }));
    });
    return { property, members, candidates };
  }

  /** Each schema's keys in the mapping, or else its component's name, unless the mapping uses that. */
  #tagsByName(
    schemas: ReadonlySet<SchemaLocation>,
    mapping: ReadonlyMap<SchemaLocation, string[]>,
    property: string,
  ): Map<SchemaLocation, Json[]> {
    const keys = new Set([...mapping.values()].flat());
    return new Map(
      Array.from(schemas, (schema) => {
        const names =
          mapping.get(schema) ?? this.#components.namesOf(schema).filter((name) => !keys.has(name));
        return [schema, this.#allowedTags(names, schema, property)];
      }),
    );
  }

  /** Gives each schema that has no tags yet the values of its own `enum` that are still free. */
  #addEnumTags(
    tags: Map<SchemaLocation, Json[]>,
    property: string,
    parent: SchemaLocation | undefined,
  ): void {
    const taken = new Set([...tags.values()].flat());
    const inherited = parent && this.#enumTags(parent, property);
    for (const [schema, named] of tags) {
      const own = named.length > 0 ? undefined : this.#enumTags(schema, property);
      // An `enum` that a child only inherits does not say which of the values is its own.
      if (!own || (schema !== parent && own.length === inherited?.length)) continue;
      tags.set(
        schema,
        own.filter((tag) => !taken.has(tag)),
      );
      // Members may share a tag, and are then tried in turn. A parent gets only what its children leave.
      if (parent) for (const tag of own) taken.add(tag);
    }
  }

  /** The schema that a member refers to, or else the member. */
  #targetOf(member: SchemaLocation): SchemaLocation {
    return this.#components.resolved(this.graph.targetOf(member) ?? member);
  }

  /** The discriminator of a parent that all these schemas extend, if there are several of them. */
  #inheritedBy(schemas: readonly SchemaLocation[]): SchemaLocation | undefined {
    const [first = [], ...others] = schemas.map((schema) =>
      locationsOf(this.graph.withLinks([schema]).slice(1), 'discriminator'),
    );
    return others.length > 0
      ? first.find((each) => others.every((all) => all.includes(each)))
      : undefined;
  }

  /** The keys of a mapping, by the schema that each one selects. */
  #mappingOf(discriminator: SchemaLocation): Map<SchemaLocation, string[]> {
    const { references } = this.graph;
    const mapped = new Map<SchemaLocation, string[]>();
    for (const entry of discriminator.under('mapping')) {
      const target = entry.value as string;
      const named =
        (componentSchemasOf(entry) ?? componentSchemasOf(references.root))?.at(target) ??
        references.resolve(
          /^[\w-]+$/.test(target) ? `#/components/schemas/${target}` : target,
          entry,
        );
      const schema = this.#components.resolved(named);
      mapped.set(schema, [...(mapped.get(schema) ?? []), String(entry.step)]);
    }
    return mapped;
  }

  /** The schemas of a schema's property. */
  #propertySchemas(schema: SchemaLocation, property: string): Conjunction {
    const properties = locationsOf(this.graph.withLinks([schema]), 'properties');
    return this.graph.withLinks(locationsOf(properties, property));
  }

  /** Those of a candidate's names that its own schemas allow as values of the property. */
  #allowedTags(names: readonly string[], schema: SchemaLocation, property: string): Json[] {
    if (!typesOf(this.graph.withLinks([schema])).includes('object')) return [];
    const listed = this.#enumTags(schema, property);
    if (listed) return listed.filter((tag) => names.includes(textOfTag(tag)));
    return names.map((name) => typedTag(name, this.#propertySchemas(schema, property)));
  }

  /** The only values that a schema allows for the property, if it lists them or its alternatives do. */
  #enumTags(
    schema: SchemaLocation,
    property: string,
    outer: readonly SchemaLocation[] = [],
  ): Json[] | undefined {
    const listed = enumValuesOf(this.#propertySchemas(schema, property));
    const members = schema.at('oneOf') ?? schema.at('anyOf');
    if (listed) return listed;
    if (!members || outer.includes(schema)) return undefined;
    const selection = this.selectionOf(schema);
    if (selection?.property === property) return selection.candidates.flatMap(({ tags }) => tags);
    const lists = members.children.map((member) =>
      this.#enumTags(this.#targetOf(member), property, [...outer, schema]),
    );
    return lists.every((list) => list !== undefined) ? [...new Set(lists.flat())] : undefined;
  }
}
