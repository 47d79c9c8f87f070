import { redefined, type OwnKeyMark } from '../../fields/parts.js';
import { nodeOf } from '../../interpreter/node.js';
import type {
  Accepted,
  Field,
  Infer,
  Input,
  Member,
  Shape,
  Simple,
  StructDef,
} from '../../model/shape.js';
import { createStruct } from './create-struct.js';
import type { Named, ObjectStruct, ShapesOf } from './object-types.js';
import { structDefinitionOf } from './arguments.js';
import type { Flat, IsLoose } from './types.js';

/** A field of a `required` struct, whose values are those of the optional field `F`. */
export interface RequiredField<F extends Member> extends Field<
  Exclude<Infer<F>, undefined>,
  Exclude<Simple<F>, undefined>,
  Exclude<Input<F>, undefined>,
  F['name'],
  F['key'],
  'required',
  Exclude<Accepted<F>, undefined>
> {
  /** Carries `F`. There is no such property at run time. */
  readonly '~requires': F;
}

/** The member `F`, if it is optional, as a required one. */
export type AsRequired<F> = F extends Member
  ? 'optional' extends F['~presence']
    ? RequiredField<F> & OwnKeyMark<F>
    : F
  : never;

type RequiredShapes<S> = Flat<{ [K in keyof S]: AsRequired<Named<S[K], K>> }>;

/** A field that wraps another inherits its presence, so the inner field is changed too. */
function requiredField(field: Shape): Shape {
  if (!(field as Partial<Field>).optional) return field;
  const node = nodeOf(field);
  const { shape } = node.definition;
  return redefined(node, 'required', {
    optional: false,
    ...(shape && { shape: requiredField(shape) }),
  });
}

/**
 * Makes every optional field required. A field that has a default keeps it, and nested structs are
 * not affected.
 */
export function required<Def extends StructDef>(
  def: Def,
): ObjectStruct<RequiredShapes<ShapesOf<Def>>, IsLoose<Def>> {
  const struct = structDefinitionOf('required', def);
  const fields = struct.fields.map(requiredField) as Member[];
  return createStruct('required', { ...struct, fields }) as never;
}
