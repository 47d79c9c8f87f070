import type { Result } from 'neverthrow';
import {
  bool,
  choice,
  dict,
  discriminator,
  int,
  json,
  lazy,
  list,
  loose,
  nested,
  num,
  str,
  strict,
  structDef,
  type Member,
  type Shape,
  type StructDef,
  type StructError,
} from '../../index.js';
import { atomTimestamp } from '../../kinds/imported/scalars.js';
import { schemaOf, translated } from '../translation.js';
import { INTEGERS, noBranch } from './types.js';
import { checkedJtd, type Jtd } from './validate-schema.js';

/** Makes the shapes of one correct schema. */
class JtdImporter {
  readonly #defined = new Map<string, Shape>();

  constructor(readonly root: Jtd) {
    for (const [name, schema] of Object.entries(root.definitions ?? {})) {
      this.#defined.set(name, this.#field(schema));
    }
  }

  /** A root that is a struct stays a `StructDef`, also behind refs, so that it makes a table. */
  get shape(): Shape {
    let schema = this.root;
    while (schema.ref !== undefined && !schema.nullable) {
      schema = this.root.definitions?.[schema.ref] as Jtd;
    }
    return (schema.nullable ? undefined : this.#record(schema)) ?? this.#field(schema);
  }

  #field(schema: Jtd, given?: string, optional?: true): Member {
    const { ref, type, elements, values, nullable, metadata } = schema;
    const description =
      typeof metadata?.description === 'string' ? metadata.description : undefined;
    const options = schemaOf({ optional, maybe: nullable, description, meta: metadata }) as object;
    // A factory takes `undefined` for no name.
    const name = given as string;
    if (ref !== undefined) return lazy(name, () => this.#defined.get(ref) as Shape, options);
    if (schema.enum) return choice(name, schema.enum, options);
    if (elements) return list(name, this.#field(elements), options);
    if (values) return dict(name, this.#field(values), options);
    if (type === 'boolean') return bool(name, options);
    if (type === 'string') return str(name, options);
    if (type === 'timestamp') return atomTimestamp(name, options);
    if (type === 'float32' || type === 'float64') return num(name, options);
    if (type) return int(name, { ...options, ...INTEGERS[type] });
    const record = this.#record(schema);
    if (record) return nested(name, record, options);
    return schema.mapping ? noBranch(name, options) : json(name, options);
  }

  #record(schema: Jtd): Shape | undefined {
    if (schema.properties ?? schema.optionalProperties) return this.#struct(schema);
    const branches = Object.entries(schema.mapping ?? {}).map(
      ([value, branch]): [string, StructDef] => [value, this.#struct(branch)],
    );
    return branches.length > 0
      ? discriminator(schema.discriminator as string, Object.fromEntries(branches))
      : undefined;
  }

  #struct({ properties = {}, optionalProperties = {}, additionalProperties }: Jtd): StructDef {
    const def = structDef(
      ...Object.entries(properties).map(([name, schema]) => this.#field(schema, name)),
      ...Object.entries(optionalProperties).map(([name, schema]) =>
        this.#field(schema, name, true),
      ),
    );
    return additionalProperties ? loose(def) : strict(def);
  }
}

/**
 * Imports a JSON Type Definition (JTD, RFC 8927) as a shape. With `coerce: false`, the shape
 * accepts exactly what the schema does.
 */
export function fromJtd(schema: unknown): Result<Shape, StructError> {
  return translated(() => new JtdImporter(checkedJtd(schema)).shape);
}
