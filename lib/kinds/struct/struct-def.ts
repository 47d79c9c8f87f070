import type { Hint } from '../../fields/field-types.js';
import type { Member } from '../../model/shape.js';
import { createStruct } from './create-struct.js';
import { membersOf } from './object-form.js';
import type { ObjectStruct, Shapes, ShapesArgument, UnnamedShapes } from './object-types.js';
import type { StructOf } from './types.js';

type MemberHint = 'give each field a name, and put any other shape in nested(name, shape)';

// An argument of type `any` is taken for a field of the positional form. That return type has no
// alias, as a declaration file would then show `any` beyond ten levels.

/**
 * Defines a struct: an object schema with a field for each property, in order. By default, unknown
 * keys are stripped.
 */
export function structDef<S extends UnnamedShapes>(
  shapes: S,
): unknown extends S ? StructOf<S, S & Member> : ObjectStruct<S>;
/** The same, with fields that already have the name of their property. */
export function structDef<S extends Shapes>(
  shapes: ShapesArgument<S>,
): unknown extends S ? StructOf<S, S & Member> : ObjectStruct<S>;
/**
 * Defines a struct: an object schema with named fields, in order. By default, unknown keys are
 * stripped.
 */
export function structDef<const Fields extends readonly (Member & Hint<MemberHint>)[]>(
  ...fields: Fields
): StructOf<Fields[number]['name'], Fields[number]>;
export function structDef(...args: unknown[]): unknown {
  return createStruct('structDef', { kind: 'struct', fields: membersOf('structDef', args) });
}
