import type { Json, Member, Path } from '../index.js';
import { keysOf, shapesIn, type ShapeDefinition } from '../model/definition.js';
import { Definitions } from './definitions.js';
import { DIALECTS, type Dialect, type Target } from './dialects.js';
import { embedded, foreign } from './foreign.js';
import { keySchema } from './key-schema.js';
import { isAlwaysPresent, mayBeOmitted } from './presence.js';
import { formatted, lengths, literals, SCALARS } from './scalars.js';
import { defaultOn, formatOn, isOpaqueOn, type Side } from './sides.js';
import { EACH, refuse, schemaOf, untagged, type Schema } from './translation.js';

/** The tags that lead to a discriminator's branch, each with its value. */
type Tags = readonly (readonly [key: string, value: string])[];

/** Describes one shape as JSON Schema. */
export class Describer {
  readonly #dialect: Dialect;
  /** Whatever stands inside a `secret` field anywhere, as a named schema serves all its places. */
  readonly #secret: ReadonlySet<ShapeDefinition>;
  readonly #definitions = new Definitions((shape, path) => this.#field(shape, path));

  constructor(
    readonly root: ShapeDefinition,
    readonly target: Target,
    readonly side: Side,
  ) {
    this.#dialect = DIALECTS[target];
    this.#secret = new Set(
      shapesIn(root).flatMap((shape) => (shape.secret ? shapesIn(shape) : [])),
    );
  }

  /** The whole schema. */
  describe(): Schema {
    const { $schema, definitions } = this.#dialect;
    const schema = this.#open(this.#field(this.root, []));
    return schemaOf({ $schema, ...schema, [definitions]: this.#definitions.orNothing });
  }

  #field(shape: ShapeDefinition, path: Path): Schema {
    if (shape.write && this.side !== 'rich') {
      refuse(path, 'what a write hook gives is not known; use a fieldType with a jsonSchema');
    }
    const present = this.#present(shape, path);
    const schema = shape.maybe && !shape.shape?.maybe ? this.#orNull(present) : present;
    const notes = schemaOf({ description: shape.description, default: this.#defaultOf(shape) });
    return Object.keys(notes).length > 0 ? { ...this.#open(schema), ...notes } : schema;
  }

  /** One that a function has a part in may differ each time, and may be private. */
  #defaultOf(shape: ShapeDefinition): Json | undefined {
    const isHidden = (each: ShapeDefinition): boolean =>
      each.secret || this.#secret.has(each) || typeof each.default === 'function';
    if (shape.default === undefined || shapesIn(shape).some(isHidden)) return undefined;
    return defaultOn(this.side, shape);
  }

  #open(schema: Schema): Schema {
    return '$ref' in schema ? this.#dialect.openRef(schema) : schema;
  }

  #orNull(schema: Schema): Schema {
    const isListed = ['enum', 'const', 'anyOf', 'oneOf', 'allOf', 'not'].some(
      (word) => word in schema,
    );
    if (typeof schema.type === 'string' && schema.type !== 'null' && !isListed) {
      return this.#dialect.orNull(schema);
    }
    return Object.keys(schema).length === 0 ? schema : { anyOf: [schema, this.#dialect.null] };
  }

  #present(shape: ShapeDefinition, path: Path): Schema {
    const { type, kind } = shape;
    if (isOpaqueOn(this.side, shape)) return {};
    if (formatOn(this.side, shape)) {
      return (
        formatted(shape, this.#dialect) ?? refuse(path, 'its format needs a wire or a jsonSchema')
      );
    }
    if (type) {
      return embedded(type.jsonSchema ?? refuse(path, `the kind ${kind} needs a jsonSchema`), path);
    }
    if (shape.jsonSchema) return schemaOf(shape.jsonSchema);
    return SCALARS.get(kind)?.(shape, this.#dialect) ?? this.#withParts(shape, path);
  }

  #withParts(shape: ShapeDefinition, path: Path): Schema {
    const { values, members, items, item, value, fields, branches } = shape;
    if (values) return this.#secret.has(shape) ? {} : this.#choice(values);
    if (members) return { anyOf: members.map((member) => this.#field(member, path)) };
    if (fields) return this.#struct(shape, [], path);
    if (branches) return { oneOf: this.#branches(shape, [], path) };
    if (items) return this.#tuple(items, shape.rest, path);
    if (shape.shape) return this.#field(shape.shape, path);
    if (shape.resolve) return this.#reference(shape, path);
    // It may hold defaults and listed values.
    if (shape.schema) {
      return this.#secret.has(shape) ? {} : foreign(shape.schema, this.target, this.side, path);
    }
    if (item) return array(shape, this.#field(item, [...path, EACH]));
    if (!value) refuse(path, 'a dynamic field has no one shape; use a union or a discriminator');
    if (shape.kind === 'dict') return this.#dict(shape, value, path);
    return array(
      shape,
      this.#tuple([keysOf(shape) as ShapeDefinition, value], undefined, [...path, EACH]),
    );
  }

  #choice(values: readonly Json[]): Schema {
    const present = values.filter((value) => value !== null);
    if (present.length === 0) return this.#dialect.null;
    const schema = literals(present, this.#dialect);
    return present.length < values.length ? this.#orNull(schema) : schema;
  }

  #struct(struct: ShapeDefinition, tags: Tags, path: Path): Schema {
    const tagKeys = tags.map(([key]) => key);
    const fields = untagged(struct, tagKeys);
    const nameOf = ({ name, key }: Member): string => (this.side === 'rich' ? name : key);
    const properties = Object.fromEntries([
      ...tags.map(([key, value]): [string, Schema] => [key, literals([value], this.#dialect)]),
      ...fields.map((field): [string, Schema] => [
        nameOf(field),
        this.#field(field, [...path, nameOf(field)]),
      ]),
    ]);
    const needed = fields.filter((field) =>
      this.side === 'input'
        ? !mayBeOmitted(this.#definitions.layersOf(field, [...path, field.key]))
        : isAlwaysPresent(field),
    );
    const required = [...tagKeys, ...needed.map(nameOf)];
    return schemaOf({
      type: 'object',
      properties,
      required: required.length > 0 ? required : undefined,
      additionalProperties: struct.unknownKeys && struct.unknownKeys === 'keep',
    });
  }

  #branches({ tag, branches = {} }: ShapeDefinition, outer: Tags, path: Path): Schema[] {
    return Object.entries(branches).flatMap(([value, branch]) => {
      const tags: Tags = [...outer, [tag as string, value]];
      return branch.branches
        ? this.#branches(branch, tags, path)
        : [this.#struct(branch, tags, path)];
    });
  }

  #tuple(items: readonly ShapeDefinition[], rest: ShapeDefinition | undefined, path: Path): Schema {
    const leading = items.map((item, index) => this.#field(item, [...path, index]));
    const others = rest && this.#field(rest, [...path, EACH]);
    if (leading.length === 0) {
      return schemaOf({ type: 'array', items: others ?? {}, maxItems: others ? undefined : 0 });
    }
    const minItems =
      this.side === 'input'
        ? items.findLastIndex((item) => item.default === undefined) + 1
        : items.length;
    return { type: 'array', ...this.#dialect.tuple(leading, others), minItems };
  }

  #dict(shape: ShapeDefinition, value: ShapeDefinition, path: Path): Schema {
    const keys = this.#dialect.hasPropertyNames ? keysOf(shape) : undefined;
    return schemaOf({
      type: 'object',
      propertyNames: keys && keySchema(keys, this.#dialect),
      additionalProperties: this.#field(value, [...path, EACH]),
      ...lengths(shape, 'Properties'),
    });
  }

  #reference(lazy: ShapeDefinition, path: Path): Schema {
    const target = this.#definitions.targetOf(lazy, path);
    return { $ref: `#/${this.#dialect.definitions}/${this.#definitions.nameOf(target, path)}` };
  }
}

function array(shape: ShapeDefinition, items: Schema): Schema {
  const uniqueItems = shape.unique || shape.kind !== 'list' ? true : undefined;
  return schemaOf({ type: 'array', items, ...lengths(shape, 'Items'), uniqueItems });
}
