export { conformAll, conformStream } from './conform-all.js';
export { oks, type OksOptions } from './oks.js';
export { readJsonArray, type ReadArrayOptions } from './read-json-array.js';
export { readJsonSequence } from './read-json-sequence.js';
export { readNdjson } from './read-ndjson.js';
export type { ReadOptions } from './reading.js';
export type { Results } from './results.js';
export type { Items, Source } from './source.js';
export { writeJsonArray, writeNdjson } from './write.js';
