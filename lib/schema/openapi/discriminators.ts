// OpenAPI's `discriminator`: which schema each value of a property selects.
import { preview } from '../../errors/preview.js';
import type { Json } from '../../index.js';
import { isPlainObject } from '../../values/brands.js';
import { remembering } from '../../values/remembering.js';
import { listedIn, locationsOf, typesOf, type Conjunction } from '../import/conjunction.js';
import type { SchemaLocation } from '../import/location.js';
import type { SchemaGraph } from '../import/schema-graph.js';
import { refuse, translated } from '../translation.js';

/** A schema that a discriminator may select. */
export interface Candidate {
  readonly schema: SchemaLocation;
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

/** The schemas that are named in the document of a place. */
function componentsAround(place: SchemaLocation): SchemaLocation | undefined {
  return place.parent ? componentsAround(place.parent) : place.at('components')?.at('schemas');
}

function componentNameOf(place: SchemaLocation): string | undefined {
  return place.parent && place.parent === componentsAround(place) ? String(place.step) : undefined;
}

/** A key of a mapping is always text, even if the property is a number or a boolean. */
function typedTag(text: string, schemas: Conjunction): Json {
  const isLiteral = /^(?:true|false|0|-?[1-9]\d*)$/.test(text);
  return isLiteral && !typesOf(schemas).includes('string') ? (JSON.parse(text) as Json) : text;
}

function textOfTag(tag: Json): string {
  return typeof tag === 'string' ? tag : JSON.stringify(tag);
}

/** Works out the discriminators of one import. */
export class Discriminators {
  readonly #selections = new Map<SchemaLocation, Selection | undefined>();

  constructor(readonly graph: SchemaGraph) {}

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
    const listed = members?.children.map((member) => this.#targetOf(member));
    const discriminator = owner.at('discriminator') ?? (listed && this.#inheritedBy(listed));
    if (!discriminator) return undefined;
    const property = propertyOf(discriminator);
    const mapped = this.#mappingOf(discriminator);
    const isOwn = discriminator.parent === owner;
    const schemas = new Set([
      ...(listed ?? this.#descendantsOf(owner)),
      ...(isOwn ? mapped.keys() : []),
    ]);
    if (!members) schemas.add(owner);
    if (!members && schemas.size === 1) return undefined;

    const named = [...schemas].map((schema) => {
      const names = mapped.get(schema) ?? [componentNameOf(schema) ?? []].flat();
      return { schema, tags: this.#allowedTags(names, schema, property) };
    });
    // A name takes precedence over another schema's, and a mapping over a name.
    const explicit = new Set([...mapped.values()].flat());
    const claimed = new Set(named.flatMap(({ tags }) => tags));
    const inherited = members ? undefined : this.#listedTags(owner, property);
    const tagsOf = ({ schema, tags }: Candidate): readonly Json[] => {
      if (tags.length > 0) {
        return mapped.has(schema) ? tags : tags.filter((tag) => !explicit.has(textOfTag(tag)));
      }
      const own = this.#listedTags(schema, property) ?? [];
      // A list that it only inherits says nothing about which of the values is its own.
      if (schema !== owner && own.length === inherited?.length) return [];
      const unclaimed = own.filter((tag) => !claimed.has(tag));
      if (!members) for (const tag of unclaimed) claimed.add(tag);
      return unclaimed;
    };
    const candidates = named.map((each) => ({ schema: each.schema, tags: tagsOf(each) }));
    return { property, members, candidates };
  }

  /** The schema that a member refers to, or else the member. */
  #targetOf(member: SchemaLocation): SchemaLocation {
    return this.graph.targetOf(member) ?? member;
  }

  /** The discriminator of a parent that all these schemas extend. */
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
      const schema =
        (componentsAround(entry) ?? componentsAround(references.root))?.at(target) ??
        references.resolve(
          /^[\w-]+$/.test(target) ? `#/components/schemas/${target}` : target,
          entry,
        );
      mapped.set(schema, [...(mapped.get(schema) ?? []), String(entry.step)]);
    }
    return mapped;
  }

  /** The components that extend a schema through `allOf`, at any distance. */
  #descendantsOf(parent: SchemaLocation): SchemaLocation[] {
    const children = this.#childrenByParent(this.graph.references.root);
    const found = new Set(children.get(parent));
    for (const child of found) for (const each of children.get(child) ?? []) found.add(each);
    return [...found];
  }

  readonly #childrenByParent = remembering((root: SchemaLocation) => {
    const children = new Map<SchemaLocation, SchemaLocation[]>();
    for (const component of componentsAround(root)?.children ?? []) {
      for (const parent of this.#parentsOf(component)) {
        children.set(parent, [...(children.get(parent) ?? []), component]);
      }
    }
    return children;
  });

  #parentsOf(schema: SchemaLocation): SchemaLocation[] {
    const extendsTarget = schema.at('properties') && !this.graph.ignoresSiblings(schema);
    return [...(extendsTarget ? [schema] : []), ...schema.under('allOf')].flatMap((each) => [
      // A component that is never reached may have a reference that leads nowhere.
      ...translated(() => [this.graph.targetOf(each) ?? []].flat()).unwrapOr([]),
      ...(each === schema ? [] : this.#parentsOf(each)),
    ]);
  }

  /** The schemas of a schema's property. */
  #propertySchemas(schema: SchemaLocation, property: string): Conjunction {
    const properties = locationsOf(this.graph.withLinks([schema]), 'properties');
    return this.graph.withLinks(locationsOf(properties, property));
  }

  /** Those of a candidate's names that its own schemas allow as values of the property. */
  #allowedTags(names: readonly string[], schema: SchemaLocation, property: string): Json[] {
    if (!typesOf(this.graph.withLinks([schema])).includes('object')) return [];
    const listed = this.#listedTags(schema, property);
    if (listed) return listed.filter((tag) => names.includes(textOfTag(tag)));
    return names.map((name) => typedTag(name, this.#propertySchemas(schema, property)));
  }

  /** The only values that a schema allows for the property, if it lists them or its alternatives do. */
  #listedTags(
    schema: SchemaLocation,
    property: string,
    outer: readonly SchemaLocation[] = [],
  ): Json[] | undefined {
    const listed = listedIn(this.#propertySchemas(schema, property));
    const members = schema.at('oneOf') ?? schema.at('anyOf');
    if (listed) return listed;
    if (!members || outer.includes(schema)) return undefined;
    const selection = this.selectionOf(schema);
    if (selection?.property === property) return selection.candidates.flatMap(({ tags }) => tags);
    const lists = members.children.map((member) =>
      this.#listedTags(this.#targetOf(member), property, [...outer, schema]),
    );
    return lists.every((list) => list !== undefined) ? [...new Set(lists.flat())] : undefined;
  }
}
