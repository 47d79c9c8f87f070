import { deriveKind, type Kind } from '../compiler/kind.js';
import { emitAsItIs, passesAll } from '../compiler/scalar.js';
import type { Params } from '../errors/issue.js';
import type { ApplyFormats } from '../fields/field.js';
import { scalarKind } from '../kinds/scalars/scalar-kind.js';
import { textTestOf, type Format, type FormatType } from '../model/format.js';
import { FUNCTION, misuse, OBJECT, oneOf, readRequired, TEXT } from '../model/options.js';
import type { LossTest, Scalar } from '../model/scalar.js';
import type { ReadonlyJson } from '../values/json.js';
import { emitAccepting, emitFormat } from './emit-format.js';
import { formatStep } from './format-step.js';

type Copy = NonNullable<Scalar<unknown>['copy']>;

/** The same kind, which copies its values as one of these formats does, if any has its own way. */
function copyingAs(formats: readonly (Format | undefined)[], kind: Kind): Kind {
  const { scalar } = kind;
  const copy = formats
    .map((each) => (each as { '~copy'?: Copy } | undefined)?.['~copy'])
    .find(Boolean);
  const isRich = scalar?.fast?.isRich;
  if (!copy || !scalar?.copy || !isRich) return kind;
  const fast = {
    ...scalar.fast,
    copy: (value: unknown) => (isRich(value) ? copy(value) : undefined),
  };
  return scalarKind({ ...scalar, copy, fast }, scalar.constraints);
}

/** Applies a field's `format` and `accept` to its kind. */
const applyFormats: ApplyFormats = (plain, definition, where) => {
  const { format, accept } = definition;
  const formats = [format, ...(accept ?? [])];
  const kind = copyingAs(formats, plain);
  for (const each of formats) {
    if (each?.kinds?.includes(definition.kind) === false) {
      misuse(where, `${each.name} is a format for ${each.kinds.join(' or ')}`);
    }
  }
  if (format && accept?.some(textTestOf)) {
    misuse(
      where,
      'text that matches accept but not format could not be written; use a union of str fields',
    );
  }
  // Text that passes a format's test is returned unchanged, unless another format may read it too.
  const test = accept ? undefined : textTestOf(format);
  const passes = test && kind.passes && [...kind.passes, test];
  return deriveKind(kind, {
    expected: format?.name ?? kind.expected,
    wire: format && !test ? undefined : kind.wire,
    passes,
    step: (plan) => formatStep({ kind, definition }, plan),
    emit(site) {
      if (passes) return emitAsItIs(passesAll(passes, site.value), site);
      if (!format) return emitAccepting(accept ?? [], kind, site);
      return accept ? undefined : emitFormat(format, { kind, definition }, site);
    },
  });
};

/**
 * Creates a custom format for the options `format` and `accept`, from a `read` and a `write`
 * function.
 */
export function formatType<T, Wire extends ReadonlyJson>(
  type: FormatType<T, Wire>,
): Format<T, Wire> {
  readRequired(
    'formatType',
    type,
    { name: TEXT, read: FUNCTION, write: FUNCTION },
    {
      kinds: ['a list of kinds', Array.isArray],
      wire: oneOf('string', 'number'),
      jsonSchema: OBJECT,
    },
  );
  return Object.freeze({ ...type, '~respell': applyFormats });
}

/** A built-in format. */
export interface BuiltInType<T, Wire> extends FormatType<T, Wire> {
  /** Identifies the format in an issue, since `name` is English text and may be reworded. */
  readonly params: Params & { readonly format: string };
  /** Needed if the kind cannot tell from the text what reading it has lost. */
  readonly lossIn?: LossTest;
  /** A faster way to make the copy that the kind would make of a value. */
  readonly copy?: (value: T) => T;
  /** The time zone that it was given, in which a workbook's date cells are read too. */
  readonly zone?: ((time: number) => number) | undefined;
}

/**
 * Creates a built-in format. Its functions have no side effects, so a reader may call them again.
 */
export function builtInFormat<T, Wire extends ReadonlyJson>({
  params,
  lossIn,
  copy,
  zone,
  ...type
}: BuiltInType<T, Wire>): Format<T, Wire> {
  return Object.freeze({
    ...formatType(type),
    '~isPure': true,
    '~params': params,
    '~lossIn': lossIn,
    '~copy': copy,
    '~zone': zone,
  });
}
