import { dict, json, loose, strict, structDef, type Member, type Shape } from '../../index.js';
import { withOtherKeys, type OtherKeys } from '../../kinds/imported/other-keys.js';
import { withWireRules } from '../../kinds/imported/wire-rule.js';
import { asField } from '../../kinds/imported/wrapping.js';
import {
  lengthOptions,
  lengthsOf,
  locationsOf,
  regExpOf,
  type Conjunction,
  type PartImporter,
} from './conjunction.js';
import type { SchemaLocation } from './location.js';
import { NOTHING } from './nothing.js';
import { keyRules, matching, sized } from './rules.js';

/** Whether the schema at a place allows every value, and has no annotation. */
function isEmpty({ value, children }: SchemaLocation): boolean {
  return value !== false && children.length === 0;
}

/** Makes the function that returns the schemas which apply to the value of a key. */
function schemasByKey(all: Conjunction): (key: string) => SchemaLocation[] {
  const finders = all.map((owner) => {
    const patterns = owner
      .under('patternProperties')
      .map((place) => ({ place, pattern: regExpOf(place.step as string, place) }));
    const properties = new Map(owner.under('properties').map((place) => [place.step, place]));
    const otherwise = locationsOf([owner], 'additionalProperties').filter(
      (place) => !isEmpty(place),
    );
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
    return places;
  };
}

/** The shapes of the keys that are not declared. All are imported now, so that none fails later. */
function shapesByPattern(
  all: Conjunction,
  patterns: readonly SchemaLocation[],
  { shapeOf }: PartImporter,
): OtherKeys {
  const find = schemasByKey(all);
  const anything = json();
  const imported = new Map(
    [...patterns, ...locationsOf(all, 'additionalProperties')].map((place) => {
      const shape = shapeOf([place]) ?? NOTHING;
      return [place, { shape, rule: matching(shape) }];
    }),
  );
  return (key) => {
    const [first, ...others] = find(key).flatMap((place) => imported.get(place) ?? []);
    return [first?.shape ?? anything, others.map(({ rule }) => rule)];
  };
}

/** The shape of objects, or `undefined` if none meets the schemas. */
export function objectShape(all: Conjunction, parts: PartImporter): Shape | undefined {
  const required = new Set(all.flatMap(({ keywords }) => keywords.required ?? []));
  const declared = all.flatMap((place) =>
    place.under('properties').map(({ step }) => step as string),
  );
  const patterns = all.flatMap((place) => place.under('patternProperties'));
  const other =
    patterns.length > 0 ? NOTHING : parts.fieldOf(locationsOf(all, 'additionalProperties'));
  const find = schemasByKey(all);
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
      : withOtherKeys(
          struct,
          patterns.length > 0 ? shapesByPattern(all, patterns, parts) : () => [other, []],
        );
  return withWireRules(shape, [...sized(lengths, 'keys'), ...rules]);
}
