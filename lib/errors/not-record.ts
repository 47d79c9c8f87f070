import { tagOf } from '../values/brands.js';
import { Problem } from './problem.js';

const USE_FORM = 'wrap the definition in form(…) from structable/web';
const PARSE_BUFFER = 'if it contains JSON, use parse(shape, new Uint8Array(buffer))';

/** How to convert the built-in objects that are often passed instead of a record. */
const FIXES: Readonly<Record<string, string>> = {
  URLSearchParams: USE_FORM,
  FormData: USE_FORM,
  Headers: USE_FORM,
  Map: 'convert it with Object.fromEntries(…)',
  ArrayBuffer: PARSE_BUFFER,
  SharedArrayBuffer: PARSE_BUFFER,
  Uint8Array: 'if it contains JSON, use parse',
  ReadableStream: 'if it contains JSON, use a reader from structable/stream',
  Promise: 'await it first',
};

/** The fix for an object that was passed instead of a record, if there is a common one. */
export function recordHint(input: object): string | undefined {
  try {
    const tag = tagOf(input);
    return Object.hasOwn(FIXES, tag) ? FIXES[tag] : undefined;
  } catch {
    return undefined;
  }
}

/** The problem for a value that should be a record and is not. */
export const NOT_RECORD = /* @__PURE__ */ new Problem('type', {
  expected: 'an object',
  hint: (text) => (/^\s*\{/.test(text) ? 'if it is JSON text, parse it first' : undefined),
  objectHint: recordHint,
});
