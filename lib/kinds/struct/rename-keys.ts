import { redefined } from '../../fields/parts.js';
import { nodeOf } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { targetOf } from '../../model/inspect.js';
import { demand, oneOf } from '../../model/options.js';
import {
  mapParts,
  MOST_LAZIES,
  partsOf,
  rebuilding,
  replacingResults,
} from '../../model/shape-parts.js';
import type { Shape } from '../../model/shape.js';
import { KEY_STYLES, styled, type KeyStyle } from './key-style.js';
import type { Renamed } from './renamed-types.js';
import { createStruct, structOf } from './create-struct.js';

/** Shapes whose keys are all set. Renaming one again would unroll a recursive shape forever. */
const renamed = /* @__PURE__ */ new WeakSet<Shape>();

/** A `write` hook or a format determines its field's simple form, and relies on the keys inside. */
function hasOwnWire(shape: Shape): boolean {
  const { write, format } = nodeOf(shape).definition;
  return !!(write ?? format);
}

function partsToRename(shape: Shape): Shape[] {
  return renamed.has(shape) || hasOwnWire(shape) ? [] : partsOf(shape);
}

function renamer(style: KeyStyle): (shape: Shape) => Shape {
  const withRenamedResults = replacingResults((shape) => rename(shape));
  const renamedInside = (shape: Shape): Partial<Definition> => {
    const { resolve, choose, tag, tagKey } = nodeOf(shape).definition;
    return {
      ...mapParts(shape, rename),
      ...(resolve && { resolve: withRenamedResults(resolve) }),
      ...(choose && { choose: withRenamedResults(choose) }),
      ...(tag !== undefined && { tagKey: tagKey ?? styled(tag, style) }),
    };
  };
  const rename: (shape: Shape) => Shape = rebuilding((shape) => {
    if (renamed.has(shape)) return shape;
    const node = nodeOf(shape);
    const { name, key = name && styled(name, style) } = node.definition;
    const changes = hasOwnWire(shape) ? {} : renamedInside(shape);
    const struct = structOf(node);
    const hiddenKeys = struct?.hiddenKeys?.flatMap((each) => [each, styled(each, style)]);
    const result = struct
      ? createStruct('renameKeys', { ...struct, ...changes, hiddenKeys })
      : redefined(node, 'renameKeys', { ...changes, key });
    renamed.add(result);
    return result;
  }, partsToRename);
  return rename;
}

/**
 * Renames the target of each `lazy` inside, if it is already defined, so that a clash throws early.
 */
function renameLazies(root: Shape, rename: (shape: Shape) => Shape): void {
  const found = new Set([root]);
  let lazies = 0;
  for (const shape of found) {
    for (const part of partsToRename(shape)) found.add(part);
    const { resolve } = nodeOf(shape).definition;
    const target = resolve && !hasOwnWire(shape) && lazies++ < MOST_LAZIES && targetOf({ resolve });
    if (!target) continue;
    rename(target);
    found.add(target);
  }
}

/**
 * Maps field names to keys in another case style, such as camelCase names to snake_case keys, at
 * every depth. A field that has its own `key` keeps it. Throws if two fields of a struct would get
 * the same key.
 */
export function renameKeys<S extends Shape, const Style extends KeyStyle>(
  shape: S,
  style: Style,
): Renamed<S, Style> {
  nodeOf(shape, 'renameKeys');
  demand('renameKeys', 'the style', style, oneOf(...KEY_STYLES));
  const rename = renamer(style);
  renameLazies(shape, rename);
  return rename(shape) as Renamed<S, Style>;
}
