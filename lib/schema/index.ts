export type { Target } from './json-schema/dialects.js';
export { fromJsonSchema } from './import/from-json-schema.js';
export { fromJtd } from './jtd/from-jtd.js';
export { toJsonSchema, withJsonSchema, type WithJsonSchema } from './json-schema/to-json-schema.js';
export { toJtd } from './jtd/to-jtd.js';
export { toOpenApiComponents, type OpenApiOptions } from './json-schema/to-openapi.js';
export type { Schema } from './translation.js';
