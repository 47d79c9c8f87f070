export { env, type EnvField, type EnvOptions } from './env/env.js';
export { file } from './file.js';
export { form, type FormField, type FormOptions } from './form.js';
export { toSearchParams } from './to-search-params.js';
export type { FileOptions } from '../model/kind-options.js';
