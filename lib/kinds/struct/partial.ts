import { unlessEmpty, type Emit, type Kind } from '../../compiler/kind.js';
import { redefined, type OwnKeyMark } from '../../fields/parts.js';
import { nodeOf, type Plan } from '../../interpreter/node.js';
import { isBlank } from '../../interpreter/presence.js';
import type { Step } from '../../interpreter/walk.js';
import type { Definition } from '../../model/definition.js';
import { FLAG, misuse, readOptions } from '../../model/options.js';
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
import { unrefined } from './arguments.js';
import { createStruct, structOf } from './create-struct.js';
import type { MaybeObjectForm, Named, ObjectForm, ObjectStruct } from './object-types.js';
import type { Deferred, FieldsOf, Flat, IsLoose, Struct } from './types.js';

/** A field of a `partial` struct, whose values are those of the shape `S`, or `Null`. */
export interface PatchField<
  S extends Shape,
  Null,
  Name extends string,
  Key extends string,
> extends Field<
  Infer<S> | Null | undefined,
  Simple<S> | Null | undefined,
  Input<S> | Null | undefined,
  Name,
  Key,
  'optional',
  Accepted<S> | Null | undefined
> {
  readonly optional: true;
  /** Carries `S`. There is no such property at run time. */
  readonly '~patches': S;
}

type Patched<F extends Member, Deep extends boolean> = F extends unknown
  ? [Deep, F] extends [true, { kind: 'nested'; shape: infer Def extends StructDef }]
    ? PatchField<DeepPatch<Def>, Extract<Infer<F>, null>, F['name'], F['key']> & OwnKeyMark<F>
    : PatchField<F, never, F['name'], F['key']> & OwnKeyMark<F>
  : never;

type DeepPatch<Def extends StructDef> = Def extends ObjectForm
  ? ObjectPatch<Def['~shapes'], true, Def['~loose']>
  : Patch<Def, true>;

type ObjectPatch<S, Deep extends boolean, Loose extends boolean> = ObjectStruct<
  Flat<{ [K in keyof S]: Patched<Named<S[K], K>, Deep> }>,
  Loose
>;

/** The struct that `partial` returns. */
export interface Patch<Def extends StructDef, Deep extends boolean> extends Struct<
  Patched<FieldsOf<Def>, Deep>,
  IsLoose<Def>
> {
  readonly kind: 'struct';
}

function patchOf(def: unknown, deep: boolean): StructDef {
  const struct = unrefined('partial', def);
  const fields = struct.fields.map((field) => patchField(field, deep, true) as Member);
  return createStruct('partial', { ...struct, fields });
}

/** A field that wraps another inherits its presence, so the inner field is changed too. */
function patchField(field: Shape, deep: boolean, optional: boolean): Field {
  const node = nodeOf(field);
  const { conversion, check, checkAsync, refined } = node.definition;
  let shape = node.definition.shape;
  const enters = deep && !conversion;
  if (shape && !structOf(nodeOf(shape))) {
    shape = patchField(shape, enters, false);
  } else if (shape && enters) {
    if (check ?? checkAsync ?? refined) {
      misuse('partial', 'a nested struct has a check, which may need any of its fields');
    }
    shape = patchOf(shape, true);
  }
  const build = (definition: Definition, where: string): Kind =>
    patchKind(node.build?.(definition as never, where) as Kind, definition);
  return redefined(
    node,
    'partial',
    { optional, default: undefined, ...(shape && { shape }) },
    build,
  );
}

/** In a patch only a missing key is absent: `null` and blank text are passed to the kind. */
function patchKind(kind: Kind, { maybe, shape }: Definition): Kind {
  const holds = (empty: string | null): boolean => !maybe || !!kind.holds?.(empty);
  if (shape !== undefined || kind.isScalar) return { ...kind, holds };
  // A shape that is resolved later may have a default or be optional, which applies only while
  // coercing.
  const step = (plan: Plan): Step => {
    const own = kind.step(plan);
    return (input, walk) => {
      const { coerce } = walk;
      if (input === null || isBlank(input)) walk.coerce = false;
      const output = own(input, walk);
      walk.coerce = coerce;
      return output;
    };
  };
  const emit: Emit = (site) => {
    const inline = kind.emit?.(site);
    return inline && !kind.passes ? unlessEmpty(inline, site) : inline;
  };
  return { ...kind, holds, step, emit };
}

/**
 * Makes every field optional and removes its default, so that a patch holds only what was sent.
 * `deep: true` also applies this to nested structs (deep partial), but not inside collections or
 * transforms.
 */
export function partial<Def extends StructDef, const Deep extends boolean = false, S = unknown>(
  def: Def & MaybeObjectForm<S>,
  options?: { readonly deep?: Deep | undefined },
): unknown extends S ? Patch<Def, Deep> : Deferred<S, ObjectPatch<S, Deep, IsLoose<Def>>> {
  const { deep } = readOptions('partial', options, { deep: FLAG });
  return patchOf(def, deep === true) as never;
}
