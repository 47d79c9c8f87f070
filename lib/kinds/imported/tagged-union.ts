import type { Kind } from '../../compiler/kind.js';
import { createField } from '../../fields/field.js';
import { nodeOf } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import type { Shape, StructDef } from '../../model/shape.js';
import { discriminator } from '../unions/discriminator.js';
import { taggedKind } from '../unions/tagged-kind.js';

function taggedUnionKind({ tag: name = '', tagKey: key = name, branches = {} }: Definition): Kind {
  const nodes = Object.entries(branches).map(([value, shape]) => [value, nodeOf(shape)] as const);
  const kind = taggedKind({ tag: { name, key }, branches: new Map(nodes), fallback: undefined });
  // The JSON scanner and printer expect every branch to be a struct.
  return { ...kind, isTransparent: false, shows: { tagKey: key } };
}

/** A discriminator whose branches may be any shapes, since each reads and writes the tag itself. */
export function taggedUnion(tag: string, branches: Readonly<Record<string, Shape>>): Shape {
  if (Object.values(branches).every(({ kind }) => kind === 'struct')) {
    return discriminator(tag, branches as Record<string, StructDef>);
  }
  const definition = { kind: 'discriminator', name: undefined, tag, branches };
  return createField(definition, taggedUnionKind, 'fromOpenApi');
}
