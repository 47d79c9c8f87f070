import type { Kind } from '../compiler/kind.js';
import type { FieldWith } from '../fields/field-types.js';
import { createField } from '../fields/field.js';
import { presentNode, unwrapped } from '../fields/parts.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { FAILED, type Step } from '../interpreter/walk.js';
import type { Definition } from '../model/definition.js';
import { misuse } from '../model/options.js';
import type { Infer, Input, Shape } from '../model/shape.js';
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { sortOf } from './field-sorts.js';
import { FORM_INPUT } from './form-entries.js';
import type { FormValues } from './form-types.js';
import { formReader, queryFormat } from './query.js';
import { textWriter } from './read-back.js';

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
  if (['scalar', 'list', 'tuple'].includes(sortOf(unwrapped(node)))) {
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
