import { list, tuple, union, type Shape } from '../../index.js';
import { withWireRules } from '../../kinds/imported/wire-rule.js';
import { lengthOptions, lengthsOf, type Conjunction, type PartImporter } from './conjunction.js';
import type { SchemaLocation } from './location.js';
import { containsRules, sized, UNIQUE_ITEMS } from './rules.js';

/** A schema's leading items and the rest, in the keywords of either draft. */
function itemsOf(place: SchemaLocation): {
  leading: SchemaLocation[];
  rest: SchemaLocation | undefined;
} {
  return Array.isArray(place.keywords.items)
    ? { leading: place.under('items'), rest: place.at('additionalItems') }
    : { leading: place.under('prefixItems'), rest: place.at('items') };
}

/** The option `unique` compares simple values, in which two timestamps of one instant are equal. */
function keepsItsText({ kind }: Shape): boolean {
  return ['str', 'int', 'num', 'bool', 'choice', 'date', 'json'].includes(kind);
}

/** The shape of arrays, or `undefined` if none meets the schemas. */
export function arrayShape(all: Conjunction, parts: PartImporter): Shape | undefined {
  const layouts = all.map(itemsOf);
  const shapeAt = (index: number): Shape | undefined =>
    parts.fieldOf(layouts.flatMap(({ leading, rest }) => leading[index] ?? rest ?? []));
  const count = Math.max(0, ...layouts.map(({ leading }) => leading.length));
  const shapes = Array.from({ length: count + 1 }, (_, index) => shapeAt(index));
  const lengths = lengthsOf(all, 'Items');
  const { least } = lengths;
  const most = Math.min(
    lengths.most,
    shapes.includes(undefined) ? shapes.indexOf(undefined) : Infinity,
  );
  if (least > most) return undefined;

  const rest = shapes[count];
  const isUnique = all.some(({ keywords }) => keywords.uniqueItems === true);
  const unique = isUnique && count === 0 && !!rest && keepsItsText(rest);
  const rules = [...(isUnique && !unique ? [UNIQUE_ITEMS] : []), ...containsRules(all, parts)];
  if (count === 0 && rest) {
    return withWireRules(
      list(rest, { ...lengthOptions(lengths), ...(unique && { unique }) }),
      rules,
    );
  }

  // The leading items of JSON Schema need not all be there, so each length is a tuple.
  const tuples: Shape[] = [];
  for (let length = Math.min(least, count); length <= Math.min(most, count); length++) {
    const hasRest = length === count && most > count;
    tuples.push(tuple(shapes.slice(0, length) as Shape[], { rest: hasRest ? rest : undefined }));
  }
  const bounds = most > count ? sized({ least: least > count ? least : 0, most }, 'items') : [];
  return withWireRules(tuples.length > 1 ? union(tuples) : (tuples[0] as Shape), [
    ...bounds,
    ...rules,
  ]);
}
