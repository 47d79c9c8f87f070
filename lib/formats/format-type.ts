import type { Format, FormatType } from '../core/format.js';
import { demand, FUNCTION, oneOf, readOptions, TEXT } from '../core/options.js';
import type { ReadonlyJson } from '../values/json.js';
import { respell } from './spelling.js';

/** Makes a format of one's own. */
export function formatType<T, Wire extends ReadonlyJson>(
  type: FormatType<T, Wire>,
): Format<T, Wire> {
  const required = { name: TEXT, read: FUNCTION, write: FUNCTION };
  const given = readOptions('formatType', type, {
    ...required,
    kinds: ['a list of kinds', Array.isArray],
    wire: oneOf('string', 'number'),
  });
  for (const [name, requirement] of Object.entries(required)) {
    demand('formatType', name, given[name], requirement);
  }
  return Object.freeze({ ...type, '~respell': respell });
}
