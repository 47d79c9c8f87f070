// The subset of JSON Schema that OpenAI's strict mode accepts for outputs and for tools' inputs.
import { quoteKey } from '../../errors/preview.js';
import type { Json, Member, Path } from '../../index.js';
import type { FieldInfo, ShapeInfo, StructInfo } from '../../model/shape-info.js';
import { isPlainObject } from '../../values/brands.js';
import { mayBeOmitted } from '../presence.js';
import { EACH, refuse, schemaOf, type Schema } from '../translation.js';
import { Describer, type SchemaProperty } from './describer.js';
import type { Case, CaseTag } from './discriminator-cases.js';
import type { SchemaSide } from './input-or-output.js';

/** Any other keyword is left out. That only makes a schema wider, and `conform` still applies the rule. */
const KEYWORDS = [
  ...['type', 'enum', 'const', '$ref', 'title', 'description'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['minLength', 'maxLength', 'pattern', 'minItems', 'maxItems'],
];

const FORMATS: readonly unknown[] = [
  ...['date-time', 'date', 'time', 'duration'],
  ...['email', 'hostname', 'ipv4', 'ipv6', 'uuid'],
];

const AS_LIST = 'use a list of structs that each have a key and a value';

const ANY_VALUE = 'a value of any type; declare its shape';

/** What the mode cannot express of these kinds, and the fix. */
const REFUSALS: Partial<Record<ShapeInfo['kind'], string>> = {
  dict: `keys that are not declared; ${AS_LIST}`,
  map: `a map; ${AS_LIST}`,
  json: ANY_VALUE,
  file: 'a file; use bytes',
  env: 'environment variables; use the definition itself',
};

function cannotExpress(path: Path, what: string): never {
  refuse(path, `OpenAI's strict mode cannot express ${what}`);
}

function hasType({ type }: Schema, name: string): boolean {
  return [type].flat().includes(name);
}

/** Describes shapes for the target `'openai-strict'`. */
export class OpenAiDescriber extends Describer {
  /** The schemas that have only the mode's keywords already. */
  readonly #restricted = new WeakSet<Schema>();

  constructor(roots: readonly ShapeInfo[], side: SchemaSide) {
    super(roots, 'openai-strict', side);
  }

  /** The root must be one object, with no reference or alternatives. */
  protected override root(shape: ShapeInfo): Schema {
    const schema = super.root(shape);
    if (schema.type !== 'object' || !schema.properties) {
      cannotExpress([], 'a root that is not one struct; put this shape in a field of a structDef');
    }
    return schema;
  }

  protected override inline(shape: ShapeInfo, path: Path): Schema {
    const refusal = !shape.format && REFUSALS[shape.kind];
    if (refusal) cannotExpress(path, refusal);
    return this.#restrict(super.inline(shape, path), path);
  }

  /** The model writes every key, so it needs no alias. */
  protected override keysOf(member: Pick<Member, 'name' | 'key' | 'aliases'>): string[] {
    return super.keysOf(member).slice(0, 1);
  }

  protected override property(field: FieldInfo, outer: Path): SchemaProperty {
    const { keys, schema } = super.property(field, outer);
    const layers = this.definitions.layersOf(field, [...outer, ...keys]);
    if (!mayBeOmitted(layers) || layers.some(({ maybe }) => maybe)) {
      return { keys, schema, isRequired: true };
    }
    // The model should find the description on the property, and not on one of its alternatives.
    const { title, description, ...present } = schema;
    return {
      keys,
      schema: schemaOf({ ...this.orNull(present), title, description }),
      isRequired: true,
    };
  }

  protected override struct(
    { fields, '~computed': computed }: Pick<StructInfo, 'fields'> & { '~computed'?: string[] },
    tags: readonly CaseTag[],
    path: Path,
  ): Schema {
    // The computed fields of an `instance` are never read, so the model is not asked for them.
    const read = fields.filter(({ name }) => !computed?.includes(name));
    return super.struct({ fields: read, unknownKeys: 'reject' }, tags, path);
  }

  /** The tags differ, so `anyOf` means the same as `oneOf`, which the mode lacks. */
  protected override oneOf(cases: readonly Case[], path: Path): Schema {
    if (cases.some(({ tags }) => tags.some(({ value }) => value === undefined))) {
      cannotExpress(path, "a discriminator's fallback; make it a branch with a tag of its own");
    }
    const schemas = cases.map((each) =>
      // An imported branch that is not a struct declares its tag itself.
      each.shape.kind === 'struct' ? this.case(each, path) : this.field(each.shape, path),
    );
    return { anyOf: schemas };
  }

  protected override tuple(
    items: readonly ShapeInfo[],
    rest: ShapeInfo | undefined,
    path: Path,
  ): Schema {
    const { prefixItems = [], items: others, ...lengths } = super.tuple(items, rest, path);
    const [first, ...later] = [...(prefixItems as Schema[]), ...(rest ? [others] : [])];
    if (!first || later.some((each) => JSON.stringify(each) !== JSON.stringify(first))) {
      cannotExpress(path, 'a tuple, unless it has items that are all alike; use a structDef');
    }
    return { ...lengths, items: first, ...(!rest && { maxItems: items.length }) };
  }

  /** A schema in the mode's keywords. It may come from a custom kind, a format or another library. */
  #restrict(schema: Json | undefined, path: Path): Schema {
    if (!isPlainObject(schema)) cannotExpress(path, ANY_VALUE);
    if (this.#restricted.has(schema)) return schema;
    const alternatives = (schema.anyOf ?? schema.oneOf) as Json[] | undefined;
    if (schema.allOf) cannotExpress(path, 'allOf; declare its shape');
    if (!alternatives && !['type', 'enum', 'const', '$ref'].some((each) => each in schema)) {
      cannotExpress(path, ANY_VALUE);
    }
    const restricted = schemaOf({
      ...Object.fromEntries(Object.entries(schema).filter(([each]) => KEYWORDS.includes(each))),
      format: FORMATS.includes(schema.format) ? schema.format : undefined,
      anyOf: alternatives?.map((each) => this.#restrict(each, path)),
      ...(hasType(schema, 'array') && this.#restrictItems(schema, path)),
      ...(hasType(schema, 'object') && !alternatives && this.#restrictProperties(schema, path)),
    });
    this.#restricted.add(restricted);
    return restricted;
  }

  #restrictItems({ items, prefixItems }: Schema, path: Path): Schema {
    if (prefixItems ?? Array.isArray(items)) cannotExpress(path, 'a tuple; use a structDef');
    return { items: this.#restrict(items, [...path, EACH]) };
  }

  #restrictProperties({ properties, required = [] }: Schema, path: Path): Schema {
    if (!isPlainObject(properties)) cannotExpress(path, REFUSALS.dict as string);
    const keys = Object.keys(properties);
    const requiredKeys = new Set(required as string[]);
    // Only a struct of ours reads `null` as absent.
    const optional = keys.find((key) => !requiredKeys.has(key));
    if (optional !== undefined) {
      cannotExpress(path, `the optional key ${quoteKey(optional)} of this schema; use a structDef`);
    }
    const entries = keys.map((key) => [key, this.#restrict(properties[key], [...path, key])]);
    return {
      properties: Object.fromEntries(entries) as Schema,
      required: keys,
      additionalProperties: false,
    };
  }
}
