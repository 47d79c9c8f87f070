export { inferDefinition, type Inferred } from './infer-definition.js';
export type { InferOptions } from './options.js';
