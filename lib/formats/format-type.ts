import type { Params } from '../errors/issue.js';
import type { Format, FormatType } from '../model/format.js';
import { FUNCTION, OBJECT, oneOf, readRequired, TEXT } from '../model/options.js';
import type { ReadonlyJson } from '../values/json.js';
import { applyFormats } from './apply-formats.js';

/** Makes a format of one's own. */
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

/** A format of this package. */
export interface BuiltInType<T, Wire> extends FormatType<T, Wire> {
  /** What identifies it in an issue, where its `name` is English and may be reworded. */
  readonly params: Params & { readonly format: string };
}

/** Makes a format of this package. Its functions have no effects, so a reader may run them again. */
export function builtInFormat<T, Wire extends ReadonlyJson>({
  params,
  ...type
}: BuiltInType<T, Wire>): Format<T, Wire> {
  return Object.freeze({ ...formatType(type), '~isPure': true, '~params': params });
}
