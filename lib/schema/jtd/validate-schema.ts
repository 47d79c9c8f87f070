// Section 2 of RFC 8927: which JSON documents are schemas.
import { quoteKey } from '../../errors/preview.js';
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
  type Json,
  type Member,
  type Path,
  type StructDef,
} from '../../index.js';
import { isPlainObject } from '../../values/brands.js';
import { copyOfSchema, giveUp, refuse } from '../translation.js';
import { INTEGERS } from './types.js';

type Named = Readonly<Record<string, Jtd>>;

/** A correct schema. It has the keywords of just one form. */
export interface Jtd {
  readonly definitions?: Named;
  readonly nullable?: boolean;
  readonly metadata?: Readonly<Record<string, Json>>;
  readonly ref?: string;
  readonly type?:
    'boolean' | 'string' | 'timestamp' | 'float32' | 'float64' | keyof typeof INTEGERS;
  readonly enum?: readonly string[];
  readonly elements?: Jtd;
  readonly values?: Jtd;
  readonly properties?: Named;
  readonly optionalProperties?: Named;
  readonly additionalProperties?: boolean;
  readonly discriminator?: string;
  readonly mapping?: Named;
}

function checkBranch(branch: Jtd, tag: string, path: Path): void {
  if (!(branch.properties ?? branch.optionalProperties)) {
    refuse(path, 'a branch must have properties or optionalProperties');
  }
  if (branch.nullable) {
    refuse([...path, 'nullable'], 'only the discriminator itself may be nullable', 'constraint');
  }
  for (const keyword of ['properties', 'optionalProperties'] as const) {
    if (Object.hasOwn(branch[keyword] ?? {}, tag)) {
      refuse(
        [...path, keyword, tag],
        'has the same name as the discriminator, so remove it here',
        'constraint',
      );
    }
  }
}

function check(input: unknown, definitions: Named, path: Path): void {
  checkForm(input, path);
  const schema = input as Jtd;
  const {
    ref,
    properties = {},
    optionalProperties = {},
    mapping = {},
    discriminator = '',
  } = schema;

  if (ref !== undefined && !Object.hasOwn(definitions, ref)) {
    refuse([...path, 'ref'], `there is no definition ${quoteKey(ref)}`, 'missing');
  }
  for (const name of Object.keys(optionalProperties)) {
    if (Object.hasOwn(properties, name)) {
      refuse(
        [...path, 'optionalProperties', name],
        'is also in properties; keep only one',
        'constraint',
      );
    }
  }
  for (const inner of ['elements', 'values'] as const) {
    if (inner in schema) check(schema[inner], definitions, [...path, inner]);
  }
  for (const [inner, named] of Object.entries({ properties, optionalProperties, mapping })) {
    for (const [name, each] of Object.entries(named)) {
      check(each, definitions, [...path, inner, name]);
    }
  }
  for (const [name, branch] of Object.entries(mapping)) {
    checkBranch(branch, discriminator, [...path, 'mapping', name]);
  }
}

/** A cycle of refs would never reach a value. */
function refuseCircles(definitions: Named): void {
  const cleared = new Set<string>();
  for (const start of Object.keys(definitions)) {
    const trail = new Set<string>();
    for (
      let name: string | undefined = start;
      name !== undefined && !cleared.has(name);
      name = definitions[name]?.ref
    ) {
      if (trail.has(name)) {
        refuse(['definitions', name, 'ref'], 'refers to itself through refs alone', 'constraint');
      }
      trail.add(name);
    }
    for (const name of trail) cleared.add(name);
  }
}

/** A copy of a root schema. Ends the translation if the RFC forbids it. */
export function checkedJtd(input: unknown): Jtd {
  const root = copyOfSchema(input);
  checkRoot(root);
  const { definitions = {}, ...schema } = root as Jtd;
  check(schema, definitions, []);
  for (const [name, each] of Object.entries(definitions)) {
    check(each, definitions, ['definitions', name]);
  }
  refuseCircles(definitions);
  return root as Jtd;
}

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
function checkRoot(input: unknown): void {
  demandOf(ROOT, input, []);
}

/** Ends the translation unless the keywords are those of one form. Inner schemas are not checked. */
function checkForm(input: unknown, path: Path): void {
  const keyword = isPlainObject(input)
    ? Object.keys(input).find((key) => FORMS.has(key))
    : undefined;
  demandOf(FORMS.get(keyword) as StructDef, input, path, keyword);
}
