export type { Target } from './dialects.js';
export { fromJsonSchema } from './from-json-schema.js';
export { fromJtd } from './from-jtd.js';
export { toJsonSchema, withJsonSchema, type WithJsonSchema } from './to-json-schema.js';
export { toJtd } from './to-jtd.js';
export { toOpenApiComponents, type OpenApiOptions } from './to-openapi.js';
export type { Schema } from './translation.js';
