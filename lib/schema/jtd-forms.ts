// Which keywords may appear together in one JSON Type Definition schema.
import {
  bool,
  choice,
  conform,
  dict,
  json,
  list,
  str,
  strict,
  structDef,
  type Member,
  type Path,
  type StructDef,
} from '../index.js';
import { isPlainObject } from '../values/brands.js';
import { INTEGERS } from './jtd-types.js';
import { giveUp } from './translation.js';

/**
 * The keywords of each form, keyed by the keyword that identifies it. Inner schemas are checked
 * separately.
 */
function makeForms(): ReadonlyMap<string | undefined, StructDef> {
  const optional = { optional: true } as const;
  const form = (...fields: Member[]): StructDef =>
    strict(structDef(...fields, bool('nullable', optional), dict('metadata', json(), optional)));
  const properties = form(
    dict('properties', json(), optional),
    dict('optionalProperties', json(), optional),
    bool('additionalProperties', optional),
  );
  const types = ['boolean', 'string', 'timestamp', 'float32', 'float64', ...Object.keys(INTEGERS)];
  return new Map([
    ['ref', form(str('ref'))],
    ['type', form(choice('type', types))],
    ['enum', form(list('enum', str(), { minLength: 1, unique: true }))],
    ['elements', form(json('elements'))],
    ['values', form(json('values'))],
    ['properties', properties],
    ['optionalProperties', properties],
    ['discriminator', form(str('discriminator'), dict('mapping', json()))],
    [undefined, form()],
  ]);
}

const FORMS = /* @__PURE__ */ makeForms();
const ROOT = /* @__PURE__ */ structDef(
  /* @__PURE__ */ dict('definitions', /* @__PURE__ */ json(), { optional: true }),
);

/** The keywords that do not make a form alone, and what each needs. */
const COMPANIONS = /* @__PURE__ */ new Map([
  ['mapping', 'a discriminator'],
  ['additionalProperties', 'properties or optionalProperties'],
]);

/** The message for a misplaced keyword. `form` is the keyword that determined the form. */
function misplaced(keyword: string, form: string | undefined): string | undefined {
  if (keyword === 'definitions') return 'is allowed only at the root; move it there';
  if (keyword === '$schema') return 'is a keyword of JSON Schema, not of JSON Type Definition';
  const companion = COMPANIONS.get(keyword);
  if (form === undefined) return companion && `needs ${companion} beside it`;
  return (companion ?? FORMS.has(keyword))
    ? `belongs to a different form than ${form}; keep one form`
    : undefined;
}

function demandOf(def: StructDef, input: unknown, path: Path, form?: string): void {
  const result = conform(def, input, { coerce: false });
  if (result.isOk()) return;
  giveUp(
    ...result.error.issues.map((issue) => {
      const place =
        issue.code === 'unknown_key' ? misplaced(String(issue.path[0]), form) : undefined;
      return { ...issue, path: [...path, ...issue.path], message: place ?? issue.message };
    }),
  );
}

/** Ends the translation unless the root is an object, with its definitions in an object. */
export function checkRoot(input: unknown): void {
  demandOf(ROOT, input, []);
}

/** Ends the translation unless the keywords are those of one form. Inner schemas are not checked. */
export function checkForm(input: unknown, path: Path): void {
  const keyword = isPlainObject(input)
    ? Object.keys(input).find((key) => FORMS.has(key))
    : undefined;
  demandOf(FORMS.get(keyword) as StructDef, input, path, keyword);
}
