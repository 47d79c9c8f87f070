import type { Kind } from '../../compiler/kind.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { copyJson } from '../../interpreter/tree.js';
import type { Json, ReadonlyJson } from '../../values/json.js';

const JSON_KIND: Kind = {
  expected: 'a JSON value',
  takesAnyJson: true,
  keepsSpaces: true,
  shows: { jsonSchema: {} },
  holds: () => true,
  step: () => (input, walk) => {
    const copy = copyJson(input, walk);
    walk.retention?.keepAll(copy);
    if (walk.scope) walk.scope.rich = copy;
    return copy;
  },
};

/** Any JSON value, as a deep copy. `null` and blank text are valid values. */
export const json: Factory<Json, Json, ReadonlyJson> = /* @__PURE__ */ factory({
  kind: 'json',
  build: () => JSON_KIND,
});
