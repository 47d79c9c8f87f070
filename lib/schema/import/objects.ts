import {
  dict,
  json,
  loose,
  strict,
  structDef,
  type Member,
  type Shape,
  type StructDef,
} from '../../index.js';
import { withOtherKeys } from '../../kinds/imported/other-keys.js';
import { withWireRules } from '../../kinds/imported/wire-rule.js';
import { asField } from '../../kinds/imported/wrapping.js';
import { regExpOf } from '../patterns/from-pattern.js';
import {
  lengthOptions,
  lengthsOf,
  locationsUnder,
  type Conjunction,
  type PartImporter,
} from './conjunction.js';
import { keySchemasOf, type KeySchemas } from './key-schemas.js';
import type { SchemaLocation } from './location.js';
import { NOTHING } from './nothing.js';
import { keyRules, matching, sized } from './rules.js';

/** Whether the schema at a place allows every value, and has no annotation. */
function isEmpty({ value, children }: SchemaLocation): boolean {
  return value !== false && children.length === 0;
}

/** Makes the function that returns the schemas which apply to the value of a key. */
function schemasByKey(schemas: readonly KeySchemas[]): (key: string) => SchemaLocation[] {
  const finders = schemas.map((each) => {
    const patterns = each.patterns.map((place) => ({
      place,
      pattern: regExpOf(place.step as string, place),
    }));
    const properties = new Map(each.properties.map((place) => [place.step, place]));
    const otherwise = each.otherwise && !isEmpty(each.otherwise) ? [each.otherwise] : [];
    const find = (key: string): SchemaLocation[] => {
      const own = properties.get(key);
      if (patterns.length === 0) return own ? [own] : otherwise;
      const matched = patterns.filter(({ pattern }) => pattern.test(key)).map(({ place }) => place);
      return own ? [own, ...matched] : matched.length > 0 ? matched : otherwise;
    };
    return { find, properties, takesAnyKey: patterns.length + otherwise.length > 0 };
  });
  return (key) => {
    const places: SchemaLocation[] = [];
    for (const { find, properties, takesAnyKey } of finders) {
      if (!takesAnyKey && !properties.has(key)) continue;
      // Nothing meets a schema that is `false`, whatever the others are.
      for (const place of find(key)) if (places.push(place) && place.value === false) return places;
    }
    return places.length > 1 ? [...new Set(places)] : places;
  };
}

/** A struct with the shapes of its undeclared keys. All are imported now, so that none fails later. */
function withKeysByPattern(
  struct: StructDef,
  places: readonly SchemaLocation[],
  find: (key: string) => SchemaLocation[],
  { shapeOf }: PartImporter,
): Shape {
  const shapes = places.map((place) => shapeOf([place]) ?? NOTHING);
  const imported = new Map(
    places.map((place, index) => [place, { index, rule: matching(shapes[index] as Shape) }]),
  );
  return withOtherKeys(struct, [...shapes, json()], (key) => {
    const [first, ...others] = find(key).flatMap((place) => imported.get(place) ?? []);
    return [first?.index ?? shapes.length, others.map(({ rule }) => rule)];
  });
}

/** The shape of objects, or `undefined` if none meets the schemas. */
export function objectShape(all: Conjunction, parts: PartImporter): Shape | undefined {
  const required = new Set(all.flatMap(({ keywords }) => keywords.required ?? []));
  const declared = locationsUnder(all, 'properties').map(({ step }) => step as string);
  const patterns = locationsUnder(all, 'patternProperties');
  const schemas = keySchemasOf(all, parts.graph);
  const otherwise = schemas.flatMap((each) => each.otherwise ?? []);
  const other = patterns.length > 0 ? NOTHING : parts.fieldOf(otherwise);
  const find = schemasByKey(schemas);
  const fields: Shape[] = [];
  for (const name of new Set([...declared, ...required])) {
    const field = parts.fieldOf(find(name), name, !required.has(name));
    if (!field && required.has(name)) return undefined;
    // Where other keys are allowed, a forbidden one needs a field that rejects it.
    if (field ?? other) fields.push(field ?? asField(NOTHING, { name, optional: true }));
  }

  const lengths = lengthsOf(all, 'Properties');
  if (lengths.least > lengths.most) return undefined;
  const rules = keyRules(all, parts);
  if (other && fields.length + patterns.length === 0) {
    return withWireRules(dict(other, lengthOptions(lengths)), rules);
  }
  const struct = (other ? loose : strict)(structDef(...(fields as Member[])));
  const takesAnything = other?.kind === 'json';
  const shape =
    !other || takesAnything
      ? struct
      : patterns.length > 0
        ? withKeysByPattern(struct, [...patterns, ...otherwise], find, parts)
        : withOtherKeys(struct, [other], () => [0, []]);
  return withWireRules(shape, [...sized(lengths, 'keys'), ...rules]);
}
