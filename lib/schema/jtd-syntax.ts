// Section 2 of RFC 8927: which JSON documents are schemas.
import { quoteKey } from '../errors/preview.js';
import type { Json, Path } from '../index.js';
import { checkForm, checkRoot } from './jtd-forms.js';
import type { INTEGERS } from './jtd-types.js';
import { copyOfSchema, refuse } from './translation.js';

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
