import { dict, json, loose, strict, structDef, type Member, type Shape } from '../../index.js';
import { withOtherKeys } from '../../kinds/imported/other-keys.js';
import { withWireRules } from '../../kinds/imported/wire-rule.js';
import { asField } from '../../kinds/imported/wrapping.js';
import {
  lengthOptions,
  lengthsOf,
  placesOf,
  regExpOf,
  type Conjunction,
  type Parts,
} from './conjunction.js';
import { NOTHING } from './nothing.js';
import type { Place } from './place.js';
import { keyRules, matching, sized } from './rules.js';

/** Makes the function that returns the schemas which apply to the value of a key. */
function schemasByKey(all: Conjunction): (key: string) => Place[] {
  const finders = all.map((owner) => {
    const patterns = owner
      .under('patternProperties')
      .map((place) => ({ place, pattern: regExpOf(place.step as string, place) }));
    return (key: string): Place[] => {
      const matched = patterns.filter(({ pattern }) => pattern.test(key)).map(({ place }) => place);
      const own = [owner.at('properties')?.at(key) ?? [], matched].flat();
      return own.length > 0 ? own : placesOf([owner], 'additionalProperties');
    };
  });
  return (key) => finders.flatMap((find) => find(key));
}

/**
 * Returns the shape of a key that is not declared. Every schema is imported now, so that none fails
 * later.
 */
function shapesByPattern(
  all: Conjunction,
  patterns: readonly Place[],
  { shapeOf }: Parts,
): (key: string) => Shape {
  const find = schemasByKey(all);
  const places = [...patterns, ...placesOf(all, 'additionalProperties')];
  const shapes = new Map(places.map((place) => [place, shapeOf([place]) ?? NOTHING]));
  const combined = new Map<string, Shape>();
  return (key) => {
    const applied = find(key);
    const id = applied.map((place) => places.indexOf(place)).join();
    if (!combined.has(id)) {
      const [first = json(), ...others] = applied.map((place) => shapes.get(place) as Shape);
      combined.set(id, withWireRules(first, others.map(matching)));
    }
    return combined.get(id) as Shape;
  };
}

/** The shape of objects, or `undefined` if none meets the schemas. */
export function objectShape(all: Conjunction, parts: Parts): Shape | undefined {
  const required = new Set(all.flatMap(({ keywords }) => keywords.required ?? []));
  const declared = all.flatMap((place) =>
    place.under('properties').map(({ step }) => step as string),
  );
  const patterns = all.flatMap((place) => place.under('patternProperties'));
  const other =
    patterns.length > 0 ? NOTHING : parts.fieldOf(placesOf(all, 'additionalProperties'));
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
          patterns.length > 0 ? shapesByPattern(all, patterns, parts) : () => other,
        );
  return withWireRules(shape, [...sized(lengths, 'keys'), ...rules]);
}
