import { err } from 'neverthrow';
import { fieldType, type Shape } from '../../index.js';

/** The shape of the schema `false`. */
export const NOTHING: Shape = /* @__PURE__ */ (() =>
  fieldType<never, never>({
    kind: 'value',
    is: () => false,
    coerce: () => err('the schema allows no value here'),
    simplify: () => err('the schema allows no value here'),
    jsonSchema: { not: {} },
  })())();
