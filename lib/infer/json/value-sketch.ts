// Builds the sketch of the JSON values at one path. This consumes their profiles.
import { plainText, type FieldSketch, type Sketch, type TextContext } from '../sketch.js';
import { timeCountNote } from '../text/time-notes.js';
import type { ArrayProfile } from './array-profile.js';
import { areKeysData, tagOf } from './classify-objects.js';
import type { ObjectProfile, TagGroup } from './object-profile.js';
import type { ValueProfile } from './value-profile.js';

/** The context of the values at one path. */
export interface ValueContext extends TextContext {
  /** The start of the input, which has the order of keys such as `2019`. Objects do not keep it. */
  readonly start: string;
  readonly isRoot?: boolean;
}

const POINT_NAME =
  /coord|point|position|location|lat_?l|l(?:on|ng)_?lat|bbox|bounds|range|rgb|size/i;

/**
 * This many number arrays must have the same length to be inferred as a tuple, unless their key
 * suggests one.
 */
const LEAST_POINTS = 10;

function inside(site: ValueContext, key = site.key): ValueContext {
  return { ...site, key, isRoot: false };
}

function arraySketch(arrays: ArrayProfile<ValueProfile>, site: ValueContext): Sketch {
  const { places = [], count } = arrays;
  const types = places.map((place) => place.types.map(([type]) => type).join());
  const isRegular = places.length > 1 && types.every((type) => !type.includes(','));
  if (isRegular && count > 1 && new Set(types.filter(Boolean)).size > 1) {
    return { kind: 'tuple', parts: places.map((place) => valueSketch(place, inside(site))) };
  }
  const isPoint =
    places.length <= 4 &&
    types.every((type) => type === 'number') &&
    (count >= LEAST_POINTS || POINT_NAME.test(site.key));
  const part = valueSketch(arrays.items(), inside(site));
  return isRegular && isPoint
    ? { kind: 'tuple', parts: places.map(() => part) }
    : { kind: 'list', part };
}

function inInputOrder(keys: readonly string[], { start }: ValueContext): readonly string[] {
  if (!keys.some((key) => /^\d+$/.test(key))) return keys;
  const placeOf = (key: string): number => start.indexOf(`${JSON.stringify(key)}:`) >>> 0;
  return keys.toSorted((one, other) => placeOf(one) - placeOf(other));
}

function membersOf(
  { fields, count }: TagGroup<ValueProfile>,
  keys: readonly string[],
  site: ValueContext,
): FieldSketch[] {
  return keys.flatMap((key) => {
    const field = fields.get(key);
    return field
      ? { key, isOptional: field.count < count, sketch: valueSketch(field, inside(site, key)) }
      : [];
  });
}

function objectSketch(objects: ObjectProfile<ValueProfile>, site: ValueContext): Sketch {
  if (objects.keys.length === 0 && !objects.values) {
    return {
      kind: 'dict',
      part: { kind: 'json' },
      note: 'Always empty, so its keys are unknown.',
    };
  }
  const tag = objects.values ? undefined : tagOf(objects);
  if (tag === undefined && areKeysData(objects, !!site.isRoot)) {
    return { kind: 'dict', part: valueSketch(objects.asDict(), inside(site)) };
  }
  objects.groupBy(tag === undefined ? [] : [tag]);
  const keys = inInputOrder(objects.keys, site).filter((key) => key !== tag);
  const branches = objects.variants.map((variant): [string, FieldSketch[]] => [
    variant.tags.get(tag as string) as string,
    membersOf(variant, keys, site),
  ]);
  if (tag === undefined) return { kind: 'struct', members: branches[0]?.[1] ?? [] };
  return { kind: 'discriminator', tag, branches: new Map(branches) };
}

function numberSketch(
  { magnitude, hasFractions, firstNumber = '' }: ValueProfile,
  key: string,
): Sketch {
  const note = magnitude.isTooLong
    ? 'A number has more than 1,000 digits, so its record will be rejected.'
    : timeCountNote(firstNumber, key);
  return { kind: magnitude.kindFor(hasFractions), note };
}

function presentSketch(profile: ValueProfile, site: ValueContext): Sketch {
  const { text, arrays, objects, numbers, booleans, count, types } = profile;
  if (profile.isTooDeep) {
    return { kind: 'json', note: 'Nested too deeply to describe. For recursive data, use lazy.' };
  }
  if (types.length === 0) {
    return {
      kind: 'json',
      note:
        count > 0
          ? 'Always null, so its kind is unknown.'
          : 'Always empty, so its item kind is unknown.',
    };
  }
  if (text && types.length === 1) return text.typedSketch(site) ?? text.textSketch(site);
  const number = numbers > 0 && numberSketch(profile, site.key);
  // These two kinds accept text too, and `str` would otherwise coerce their numbers.
  const isTextLike = number && ['bigint', 'rat'].includes(number.kind);
  const parts = [
    text && { ...plainText(), ...(isTextLike && { options: { exact: true } }) },
    number,
    booleans > 0 && { kind: 'bool' },
    arrays && arraySketch(arrays, site),
    objects && objectSketch(objects, site),
  ].filter((part): part is Sketch => !!part);
  return parts.length === 1 ? (parts[0] as Sketch) : { kind: 'union', parts };
}

/** The sketch that accepts all the values of a profile. */
export function valueSketch(profile: ValueProfile, site: ValueContext): Sketch {
  const sketch = presentSketch(profile, site);
  const isNullable = profile.nulls > 0 && sketch.kind !== 'json';
  return isNullable ? { ...sketch, options: { maybe: true, ...sketch.options } } : sketch;
}
