import { deriveKind } from '../compiler/kind.js';
import { emitAsItIs, passesAll } from '../compiler/scalar.js';
import type { ApplyFormats } from '../fields/field.js';
import { textTestOf } from '../model/format.js';
import { misuse } from '../model/options.js';
import { emitFormat } from './emit-format.js';
import { formatStep } from './format-step.js';

/** Applies a field's `format` and `accept` to its kind. */
export const applyFormats: ApplyFormats = (kind, definition, where) => {
  const { format, accept } = definition;
  for (const each of [format, ...(accept ?? [])]) {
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
      return format && !accept ? emitFormat(format, { kind, definition }, site) : undefined;
    },
  });
};
