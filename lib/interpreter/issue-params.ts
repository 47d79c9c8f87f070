// The `params` that describe a shape in the issues about its own value.
import type { Params } from '../errors/issue.js';
import { BARE } from '../model/definition.js';
import type { Format } from '../model/format.js';
import type { Json } from '../values/json.js';

/** The properties of a node that this module needs. */
interface ParamsSource {
  readonly definition: { readonly kind: string; readonly format?: Format };
  readonly kind: {
    readonly literals?: readonly unknown[];
    readonly params?: Params;
    inner?(): ParamsSource | undefined;
  };
}

/** The name and the arguments of a format. */
export function formatParams(format: Format & { '~params'?: Params }): Params {
  return format['~params'] ?? { format: format.name };
}

/** The kind behind any wrappers, with its format and its listed values. */
export function paramsOf(outermost: ParamsSource): Params | undefined {
  const layers = new Set([outermost]);
  let format: Format | undefined;
  let innermost = outermost;
  for (innermost of layers) {
    format ??= innermost.definition.format;
    layers.add(innermost.kind.inner?.() ?? innermost);
  }
  const { definition, kind } = innermost;
  if (definition === BARE) return kind.params;
  return {
    kind: definition.kind,
    ...kind.params,
    ...(format && formatParams(format)),
    ...(kind.literals && { values: kind.literals as Json[] }),
  };
}
