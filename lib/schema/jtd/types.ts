// The RFC 8927 types that have no built-in kind, for both import and export.
import { err } from 'neverthrow';
import { fieldType } from '../../index.js';

/** The integer types, and the range of each. */
export const INTEGERS = {
  int8: { min: -128, max: 127 },
  uint8: { min: 0, max: 255 },
  int16: { min: -32_768, max: 32_767 },
  uint16: { min: 0, max: 65_535 },
  int32: { min: -2_147_483_648, max: 2_147_483_647 },
  uint32: { min: 0, max: 4_294_967_295 },
} as const;

/** The kind name of `noBranch`. */
export const NO_BRANCH = 'branch of an empty mapping';

/** The kind of a discriminator with an empty mapping, which accepts nothing. */
export const noBranch = /* @__PURE__ */ fieldType<never, never>({
  kind: NO_BRANCH,
  is: () => false,
  coerce: () => err('the mapping has no branches'),
  simplify: () => err('the mapping has no branches'),
  jsonSchema: { not: {} },
});
