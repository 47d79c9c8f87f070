// Whether a struct's member is required.
import { wrappedBy } from '../model/inspect.js';
import type { FieldInfo, ShapeInfo } from '../model/shape-info.js';

/** Does `conform` accept a record that lacks a member? `layers` are it and the shapes it wraps. */
export function mayBeOmitted(layers: readonly ShapeInfo[]): boolean {
  return layers.some((layer) => layer.optional || layer.default !== undefined);
}

/** Does every output have this member, because it is either required or filled in? */
export function isAlwaysPresent(member: FieldInfo): boolean {
  if (!member.optional) return true;
  if (member.default === undefined) return false;
  if (member.default !== wrappedBy(member)?.default) return true;
  // A wrapper shows an inner default as its own, but never reaches it if it is itself optional.
  // Only a trial tells the two apart, and an export does not call a default function.
  const isConstant = typeof member.default !== 'function';
  return isConstant && member.simplify(undefined).unwrapOr(undefined) !== undefined;
}

/** Does a form read a missing member as `false`, as `null` or as an empty collection? */
export function isImpliedByForm(layers: readonly ShapeInfo[]): boolean {
  return layers.some(
    ({ kind, maybe }) => maybe || ['bool', 'list', 'set', 'map', 'dict'].includes(kind),
  );
}
