export type { Target } from './json-schema/dialects.js';
export { fromJsonSchema, type ImportOptions } from './import/from-json-schema.js';
export { fromOpenApi } from './openapi/from-openapi.js';
export { fromJtd } from './jtd/from-jtd.js';
export {
  openAiStrict,
  validateOnly,
  withJsonSchema,
  type ValidateOnly,
  type WithJsonSchema,
} from './json-schema/standard-json-schema.js';
export { toJsonSchema } from './json-schema/to-json-schema.js';
export { toJtd } from './jtd/to-jtd.js';
export { toOpenApiComponents, type OpenApiOptions } from './json-schema/to-openapi.js';
export type { Schema } from './translation.js';
