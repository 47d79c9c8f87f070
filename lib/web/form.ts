import type { Kind } from '../compiler/kind.js';
import type { FieldWith } from '../fields/field-types.js';
import { createField } from '../fields/field.js';
import { presentNode, unwrapped } from '../fields/parts.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { FAILED, type Step } from '../interpreter/walk.js';
import type { Flat } from '../kinds/struct/types.js';
import type { Definition } from '../model/definition.js';
import { misuse } from '../model/options.js';
import type { Accepted, Infer, Input, Shape } from '../model/shape.js';
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { inputStyleOf } from './field-traits.js';
import { FORM_INPUT } from './parse-form.js';
import { formReader, queryFormat } from './query.js';
import { textWriter } from './read-back.js';

/** Everything but a file is sent as text. */
type TextOf<T> = T extends File ? T : T extends null ? '' : T extends string ? T : string;

type Lone = File | string | number | boolean | null | undefined;

/** The values sent under the key itself, excluding its nested keys. */
type OwnValues<T> = T extends Lone
  ? TextOf<Exclude<T, undefined>>
  : T extends readonly (infer Item)[]
    ? [Extract<Item, Lone>] extends [never]
      ? never
      : TextOf<Extract<Item, Lone>> | TextOf<Extract<Item, Lone>>[]
    : never;

/** A boolean, a list or a nullable value may be absent, and an object is sent as nested keys. */
type IsRequired<T> = [T] extends [boolean]
  ? false
  : [T] extends [string | number | File]
    ? true
    : false;

type HasParts<T> = [Exclude<T, Lone | readonly Lone[]>] extends [never] ? false : true;

type KeysInside<Key> = `${Key & string}${'.' | '['}${string}`;

type ValuesOf<R> = R extends object
  ? Flat<
      { [Key in keyof R as IsRequired<R[Key]> extends true ? Key : never]: OwnValues<R[Key]> } & {
        [
          Key in keyof R as IsRequired<R[Key]> extends true
            ? never
            : [OwnValues<R[Key]>] extends [never]
              ? never
              : Key
        ]?: OwnValues<R[Key]>;
      } & {
        [Key in keyof R as HasParts<R[Key]> extends true ? KeysInside<Key> : never]:
          string | File | (string | File)[];
      }
    >
  : never;

/** The keys and values that a form of this shape accepts. */
export type FormValues<S extends Shape> = ValuesOf<Accepted<S>>;

/** The shape returned by `form`. */
export interface FormField<S extends Shape> extends FieldWith<
  Infer<S>,
  Record<string, string | string[]>,
  Input<S>,
  undefined,
  object,
  FormValues<S>
> {
  readonly kind: 'form';
}

/** The node of a shape that can be read from keys and values. Throws for any other. */
export function formNode(where: string, def: unknown): Node {
  const { definition, build } = nodeOf(def, where);
  const shape = (build === formKind && definition.shape) || (def as Shape);
  const node = presentNode(shape, where, 'the definition');
  if (['scalar', 'list', 'tuple'].includes(inputStyleOf(unwrapped(node)))) {
    misuse(where, 'the definition must accept an object, so put the field in a structDef');
  }
  return node;
}

/** Converts the written keys and values to a plain object, as web frameworks do. */
function asRecord(write: Step): Step {
  return (value, walk) => {
    const params = write(value, walk);
    if (params === FAILED) return FAILED;
    const lists = new Map<string, string[]>();
    for (const [key, text] of params as URLSearchParams) {
      if (!lists.get(key)?.push(text)) lists.set(key, [text]);
    }
    const record: UnknownRecord = {};
    for (const [key, texts] of lists) put(record, key, texts.length > 1 ? texts : texts[0]);
    walk.keyOrder?.set(record, [...lists.keys()]);
    return record;
  };
}

function formKind({ shape }: Definition): Kind {
  const node = nodeOf(shape);
  return {
    expected: FORM_INPUT,
    takesRecords: true,
    takesAnyRichValue: !!node.kind.takesAnyRichValue,
    parts: () => [node],
    mustWriteDefaults: () => true,
    step(plan) {
      if (plan.direction === 'conform') return formReader(node, plan);
      if (plan.direction === 'copy') return plan.step(node);
      return asRecord(textWriter(node, queryFormat(node), plan));
    },
  };
}

/**
 * Wraps a definition so that it parses and validates query strings, form data and headers:
 * `URLSearchParams`, `FormData`, `Headers` or a plain object of their values.
 */
export function form<S extends Shape>(def: S): FormField<S> {
  if (formNode('form', def) !== nodeOf(def)) return def as Shape as FormField<S>;
  return createField({ kind: 'form', name: undefined, shape: def }, formKind, 'form') as never;
}
