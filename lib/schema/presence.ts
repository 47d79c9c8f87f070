// Whether a struct's member is required.
import { shapesIn, wrappedBy } from '../model/inspect.js';
import type { LengthOptions } from '../model/kind-options.js';
import type { FieldInfo, ShapeInfo } from '../model/shape-info.js';

/**
 * Whether `conform` accepts a record without this member. `layers` is the member and the shapes it
 * wraps.
 */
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

/** Does a form read a missing member as `false`, as `null`, as an empty collection or as an empty struct? */
export function isImpliedByForm(shape: ShapeInfo): boolean {
  const inner = wrappedBy(shape);
  if (shape.maybe || mayBeOmitted([shape])) return true;
  if (inner) return isImpliedByForm(inner);
  if (shape.kind === 'struct') return shape.fields.every(isImpliedByForm);
  const isCollection = ['list', 'set', 'map', 'dict'].includes(shape.kind);
  return shape.kind === 'bool' || (isCollection && !(shape as LengthOptions).minLength);
}

/** Does a form require fewer of the keys inside a shape than JSON does? */
export function differsInForm(shape: ShapeInfo): boolean {
  return shapesIn(shape).some(
    (each) =>
      each.kind === 'struct' &&
      each.fields.some((field) => !mayBeOmitted([field]) && isImpliedByForm(field)),
  );
}
