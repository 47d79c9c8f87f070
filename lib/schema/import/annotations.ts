// What a schema says without constraining its values.
import { conform, type Shape } from '../../index.js';
import { CONSTRAINTS, LINKS } from './keywords.js';
import type { Place } from './place.js';

/** These only give the document its structure. */
const STRUCTURE = ['$schema', '$id', '$anchor', '$defs', 'definitions'];

function isAnnotation([keyword]: [string, unknown]): boolean {
  const isKnown =
    [CONSTRAINTS, LINKS].some((each) => Object.hasOwn(each, keyword)) ||
    STRUCTURE.includes(keyword);
  // A format may not be asserted.
  return !isKnown || keyword === 'format';
}

/** The options `description`, `meta` and `default` for some schemas, of which the first has precedence. */
export function annotationsOf(places: readonly Place[], shape: Shape, isOptional: boolean): object {
  const entries = places
    .toReversed()
    .flatMap(({ keywords }) => Object.entries(keywords).filter(isAnnotation));
  const { description, ...meta } = Object.fromEntries(entries);
  // JSON Schema allows a default that is not valid.
  const fallback =
    isOptional && meta.default !== undefined
      ? conform(shape, meta.default, { coerce: false }).unwrapOr(undefined)
      : undefined;
  return {
    ...(typeof description === 'string' && { description }),
    ...(Object.keys(meta).length > 0 && { meta }),
    ...(fallback !== undefined && { default: fallback }),
  };
}
