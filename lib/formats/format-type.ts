import type { Params } from '../errors/issue.js';
import type { Format, FormatType } from '../model/format.js';
import { FUNCTION, OBJECT, oneOf, readRequired, TEXT } from '../model/options.js';
import type { ReadonlyJson } from '../values/json.js';
import { applyFormats } from './apply-formats.js';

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
}

/**
 * Creates a built-in format. Its functions have no side effects, so a reader may call them again.
 */
export function builtInFormat<T, Wire extends ReadonlyJson>({
  params,
  ...type
}: BuiltInType<T, Wire>): Format<T, Wire> {
  return Object.freeze({ ...formatType(type), '~isPure': true, '~params': params });
}
