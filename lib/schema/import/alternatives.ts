// One shape for several alternatives, as simple as it can be.
import { discriminator, union, type Shape, type StructDef } from '../../index.js';
import { exclusiveUnion } from '../../kinds/imported/exclusive-union.js';
import { asField } from '../../kinds/imported/wrapping.js';
import { infoOf } from '../../model/inspect.js';
import type { FieldInfo, StructInfo } from '../../model/shape-info.js';

/** Whether a shape accepts only `null`. */
export function isJustNull(shape: Shape): boolean {
  const info = infoOf(shape);
  return info.kind === 'choice' && info.values.every((value) => value === null);
}

function certainlyRefusesNull(shape: Shape): boolean {
  const info = infoOf(shape);
  if (info.maybe || ['json', 'lazy', 'nested'].includes(info.kind)) return false;
  if (info.kind === 'union') return info.members.every(certainlyRefusesNull);
  return info.kind !== 'choice' || !info.values.includes(null);
}

/** The only string that a required field accepts, if there is exactly one. */
function tagOf(field: FieldInfo | undefined): string | undefined {
  if (field?.kind !== 'choice' || field.optional || field.maybe || field.views) return undefined;
  const [value, other] = field.values;
  return typeof value === 'string' && other === undefined ? value : undefined;
}

/** A discriminator is faster than a union, and knows which branch an error is about. */
function asDiscriminator(members: readonly Shape[]): Shape | undefined {
  if (!members.every(({ kind }) => kind === 'struct')) return undefined;
  const structs = members.map(infoOf) as StructInfo[];
  for (const { name } of structs[0]?.fields ?? []) {
    const tags = structs.map(({ byName }) => tagOf(byName[name]));
    if (tags.includes(undefined) || new Set(tags).size < tags.length) continue;
    const branches = tags.map((tag, index): [string, StructDef] => [
      tag as string,
      members[index] as StructDef,
    ]);
    return discriminator(name, Object.fromEntries(branches));
  }
  return undefined;
}

/** The union of these shapes, or `undefined` if there are none. */
export function eitherOf(
  shapes: readonly (Shape | undefined)[],
  isExclusive = false,
): Shape | undefined {
  const members = shapes.filter((shape) => shape !== undefined);
  if (members.length <= 1) return members[0];
  const others = members.filter((member) => !isJustNull(member));
  if (others.length === members.length - 1 && others.every(certainlyRefusesNull)) {
    return asField(eitherOf(others, isExclusive) as Shape, { maybe: true });
  }
  return asDiscriminator(members) ?? (isExclusive ? exclusiveUnion(members) : union(members));
}
