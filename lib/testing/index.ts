export { contracts, type Api, type ContractsOptions } from './contracts.js';
export type { Endpoint } from './endpoint.js';
export { matchers } from './matchers.js';
export type { Reply } from './reply.js';
export { shorthand, type Shorthand, type ShorthandDef } from './shorthand.js';
