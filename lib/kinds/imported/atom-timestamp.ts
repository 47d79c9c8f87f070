import type { Kind } from '../../compiler/kind.js';
import { wrongFormat } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { DATETIME } from '../scalars/datetime.js';
import { scalarKind } from '../scalars/scalar-kind.js';

function isLowerCase(input: unknown): boolean {
  return typeof input === 'string' && /^\d{4}-\d\d-\d\d(?:t|T.*z$)/.test(input);
}

function atomTimestampKind(): Kind {
  const { expected, read, coerce, fast } = DATETIME;
  const refusal = wrongFormat(expected, 'write T and Z as capitals');
  return scalarKind({
    ...DATETIME,
    read: (input, state) => (isLowerCase(input) ? refusal : read(input, state)),
    coerce: (input) => (isLowerCase(input) ? refusal : coerce?.(input)),
    fast: {
      ...fast,
      takesTimestamps: false,
      read: (input) => (isLowerCase(input) ? undefined : fast?.read?.(input)),
    },
  });
}

/** A `datetime` as RFC 4287 narrows it for JSON Type Definition: `T` and `Z` must be capitals. */
export const atomTimestamp: Factory<Date, string> = /* @__PURE__ */ factory({
  kind: 'datetime',
  build: atomTimestampKind,
});
