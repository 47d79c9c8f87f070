export { conformAll, conformStream } from './conform-all.js';
export { oks, type OksOptions } from './oks.js';
export { readJsonArray, type ReadArrayOptions } from './json/read-json-array.js';
export { readJsonSequence } from './json/read-json-sequence.js';
export { readNdjson } from './json/read-ndjson.js';
export type { ReadOptions } from './read-session.js';
export type { Results } from './results.js';
export type { Items, Source } from './source.js';
export { writeJsonArray, writeNdjson } from './write.js';
