import type { Kind } from '../compiler/kind.js';
import type { FieldWith } from '../fields/field-types.js';
import { createField } from '../fields/field.js';
import { presentNode, redefined, unwrapped } from '../fields/parts.js';
import { Node, nodeOf } from '../interpreter/node.js';
import { FAILED, type Step } from '../interpreter/walk.js';
import type { Definition } from '../model/definition.js';
import { misuse, oneOf, readOptions } from '../model/options.js';
import type { Infer, Input, Shape } from '../model/shape.js';
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { inputStyleOf } from './field-traits.js';
import type { FormValues } from './form-values.js';
import { FORM_INPUT } from './parse-form.js';
import { formReader, queryFormat } from './query.js';
import { textWriter } from './read-back.js';

/** The options of `form`. */
export interface FormOptions {
  /**
   * `'lf'` reads each line break as LF, as a browser counts it in a textarea, although it sends
   * CRLF. Default: `'keep'`.
   */
  readonly newlines?: 'keep' | 'lf' | undefined;
}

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

/** The node that a form wraps. It carries the form's options to whatever reads text by it. */
function wrappedNode({ shape, newlines }: Definition): Node {
  const node = nodeOf(shape);
  return newlines === 'lf'
    ? new Node({ ...node.definition, newlines }, node.kind, node.build)
    : node;
}

/** The node of a shape that can be read from keys and values. Throws for any other. */
export function formNode(where: string, def: unknown): Node {
  const { definition, build } = nodeOf(def, where);
  if (build === formKind) return wrappedNode(definition);
  const node = presentNode(def as Shape, where, 'the definition');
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

function formKind(definition: Definition): Kind {
  const node = wrappedNode(definition);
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
export function form<S extends Shape>(
  def: S,
  ...[options, array]: [options?: FormOptions | undefined] | [index: number, array: readonly S[]]
): FormField<S> {
  const node = nodeOf(def, 'form');
  // In `defs.map(form)`, the other arguments are an index and the array.
  const given = readOptions('form', Array.isArray(array) ? undefined : options, {
    newlines: oneOf('keep', 'lf'),
  });
  if (formNode('form', def) !== node) {
    return (given.newlines ? redefined(node, 'form', given) : def) as Shape as FormField<S>;
  }
  const definition = { kind: 'form', name: undefined, shape: def, ...given };
  return createField(definition, formKind, 'form') as never;
}
