export { inferDefinition, type Inferred } from './inference.js';
export type { InferOptions } from './options.js';
