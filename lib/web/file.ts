import { listSome } from '../errors/preview.js';
import { broken, Problem } from '../errors/problem.js';
import type { Factory } from '../fields/field-types.js';
import { factory } from '../fields/field.js';
import { scalarKind } from '../kinds/scalars/scalar-kind.js';
import type { FileOptions } from '../model/kind-options.js';
import { countFrom, type Requirement } from '../model/options.js';
import type { Constraint, Scalar } from '../model/scalar.js';
import { isObject, tagOf } from '../values/brands.js';

const NOT_FILE = /* @__PURE__ */ new Problem('type', {
  expected: 'a file',
  hint: (text) =>
    text ? 'to upload files, give the form enctype="multipart/form-data"' : undefined,
  objectHint: () => 'it must be a web File, as in new File([bytes], name, { type })',
});
const NOT_JSON = /* @__PURE__ */ new Problem('type', {
  text: 'a file cannot be written as JSON or text',
  hint: 'leave its field out with omit, or append the file to a FormData',
});

const MEDIA_TYPES: Requirement = [
  "a list of media types such as ['image/*', 'application/pdf'], and not of file extensions",
  (value) =>
    Array.isArray(value) &&
    value.length > 0 &&
    Array.from(value).every(
      (type) => typeof type === 'string' && /^(\*\/\*|[\w.+-]+\/(\*|[\w.+-]+))$/.test(type),
    ),
];

/** Is this a `File`, of any realm? */
export function isFile(value: unknown): value is File {
  return isObject(value) && tagOf(value) === 'File' && typeof value.size === 'number';
}

function adopt(value: unknown): File | Problem {
  return isFile(value) ? value : NOT_FILE;
}

const FILE: Scalar<File> = {
  expected: 'a file',
  richType: 'file',
  read: adopt,
  adopt,
  simplify: () => NOT_JSON,
};

function noLargerThan(maxBytes: number): Constraint<File> {
  return {
    holds: ({ size }) => size <= maxBytes,
    problem: broken('maxBytes', maxBytes, `a file of at most ${maxBytes} bytes`),
  };
}

function ofType(types: readonly string[]): Constraint<File> {
  const allowed = new Set(types.map((type) => type.toLowerCase()));
  return {
    holds({ type }) {
      // Without parameters, as in `text/plain; charset=utf-8`.
      const essence = type.replace(/;.*/s, '').trim().toLowerCase();
      return [essence, essence.replace(/\/.*/s, '/*'), '*/*'].some((each) => allowed.has(each));
    },
    problem: broken('types', [...types], `a file of type ${listSome(types, String)}`),
  };
}

/**
 * A field for an uploaded `File`, with optional limits on its size and media (MIME) type. It has no
 * simple form, so simplifying it returns an Err.
 */
export const file: Factory<File, never, File, FileOptions, File> =
  /* @__PURE__ */ factory<FileOptions>({
    kind: 'file',
    options: { maxBytes: /* @__PURE__ */ countFrom(0), types: MEDIA_TYPES },
    build: ({ maxBytes = Infinity, types }) =>
      scalarKind(FILE, [noLargerThan(maxBytes), ...(types ? [ofType(types)] : [])]),
  });
