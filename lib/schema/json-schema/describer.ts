import type { Json, Member, Path, StructDef } from '../../index.js';
import { shapesIn, wrappedBy } from '../../model/inspect.js';
import type { FieldInfo, InfoOf, ShapeInfo, StructInfo } from '../../model/shape-info.js';
import { partsOf } from '../../model/shape-parts.js';
import { wireKeysOf } from '../../model/shape.js';
import { Definitions } from '../definitions.js';
import { isAlwaysPresent, isImpliedByForm, mayBeOmitted } from '../presence.js';
import { EACH, refuse, schemaOf, untagged, type Schema } from '../translation.js';
import { embedded, foreign } from './custom-schemas.js';
import { annotationsOf, DIALECTS, type SchemaDialect, type Target } from './dialects.js';
import { byKeyOnly, casesOf, type Case, type CaseTag } from './discriminator-cases.js';
import { defaultOn, formatOn, isOpaqueOn, wrappedOn, type SchemaSide } from './input-or-output.js';
import { formatted, keySchema, lengths, literals, scalarSchema } from './scalars.js';

/** Describes shapes as JSON Schema. */
export class Describer {
  protected readonly dialect: SchemaDialect;
  protected readonly definitions = new Definitions(
    (shape, path) => this.#describing(false, () => this.inline(shape, path)),
    (name) => this.claim(name),
  );
  /**
   * Every shape that is inside any `secret` field, because a named schema is shared by all its
   * uses.
   */
  readonly #secret: ReadonlySet<ShapeInfo>;
  /** It is describing the input of a form. */
  protected isInForm = false;

  constructor(
    roots: readonly ShapeInfo[],
    readonly target: Target,
    readonly side: SchemaSide,
  ) {
    this.dialect = DIALECTS[target];
    this.#secret = new Set(
      roots.flatMap(shapesIn).flatMap((shape) => (shape.secret ? shapesIn(shape) : [])),
    );
  }

  /** The whole schema of one of the roots. */
  describe(root: ShapeInfo): Schema {
    const { $schema, definitions } = this.dialect;
    const schema = this.root(root);
    return schemaOf({ $schema, ...schema, [definitions]: this.definitions.orNothing });
  }

  /** The root's own keywords. MCP and others look there for `type: 'object'`, and follow no reference. */
  protected root(shape: ShapeInfo): Schema {
    const schema = this.open(this.field(shape, []));
    if (!this.#isAlwaysObject(shape)) return schema;
    const layers = this.definitions.layersOf(shape, []);
    const target = layers[layers.findLastIndex(({ kind }) => kind === 'lazy') + 1] as ShapeInfo;
    if (target === shape) return { type: 'object', ...schema };
    const annotations = schemaOf({
      ...schema,
      $ref: undefined,
      allOf: undefined,
      anyOf: undefined,
    });
    return { type: 'object', ...this.open(this.field(target, [])), ...annotations };
  }

  #isAlwaysObject(root: ShapeInfo): boolean {
    const alternatives = new Set([root]);
    for (const shape of alternatives) {
      const layers = this.definitions.layersOf(shape, []);
      const isOther = (layer: ShapeInfo): boolean =>
        !!layer.maybe || isOpaqueOn(this.side, layer) || !!formatOn(this.side, layer);
      if (layers.some(isOther)) return false;
      const innermost = layers.at(-1) as ShapeInfo;
      if (!['union', 'discriminator', 'form', 'struct', 'dict'].includes(innermost.kind)) {
        return false;
      }
      // A branch is an object whatever its shape, unless a transform has replaced it.
      const isByParts =
        ['union', 'form'].includes(innermost.kind) ||
        (innermost.kind === 'discriminator' && this.side === 'rich');
      if (isByParts) for (const part of partsOf(innermost)) alternatives.add(part as ShapeInfo);
    }
    return true;
  }

  /** Reserves a name for a separate schema. */
  protected claim(name: string): string {
    return name;
  }

  /** The schema of a shape at one of its places. */
  protected field(shape: ShapeInfo, path: Path): Schema {
    return this.inline(shape, path);
  }

  /** The same as `field`, but never a reference to the shape itself. */
  protected inline(shape: ShapeInfo, path: Path): Schema {
    if (shape.write && this.side !== 'rich') {
      refuse(path, 'the output of a write hook is unknown; use a fieldType with a jsonSchema');
    }
    const present = this.#present(shape, path);
    const schema = shape.maybe && !wrappedBy(shape)?.maybe ? this.orNull(present) : present;
    const notes = schemaOf({
      description: shape.description,
      default: this.#defaultOf(shape),
      ...annotationsOf(shape, this.dialect, path),
    });
    return Object.keys(notes).length > 0 ? { ...this.open(schema), ...notes } : schema;
  }

  /** A default that involves a function is omitted: it may differ each time, and may be private. */
  #defaultOf(shape: ShapeInfo): Json | undefined {
    const isHidden = (each: ShapeInfo): boolean =>
      each.secret || this.#secret.has(each) || typeof each.default === 'function';
    if (shape.default === undefined || shapesIn(shape).some(isHidden)) return undefined;
    return defaultOn(this.side, shape);
  }

  protected open(schema: Schema): Schema {
    return '$ref' in schema ? this.dialect.openRef(schema) : schema;
  }

  /** A schema with `null` added. */
  protected orNull(schema: Schema): Schema {
    const isListed = ['enum', 'const', 'anyOf', 'oneOf', 'allOf', 'not'].some(
      (word) => word in schema,
    );
    if (typeof schema.type === 'string' && schema.type !== 'null' && !isListed) {
      return this.dialect.orNull(schema);
    }
    return Object.keys(schema).length === 0 ? schema : { anyOf: [schema, this.dialect.null] };
  }

  #present(shape: ShapeInfo, path: Path): Schema {
    if (isOpaqueOn(this.side, shape)) return {};
    if (!formatOn(this.side, shape)) return this.#byKind(shape, path);
    return (
      formatted(shape, this.dialect) ?? refuse(path, 'its format needs a wire or a jsonSchema')
    );
  }

  #byKind(shape: ShapeInfo, path: Path): Schema {
    switch (shape.kind) {
      case 'struct':
        return this.struct(shape, [], path);
      case 'discriminator':
        return this.#discriminator(shape, path);
      case 'choice':
        return this.#secret.has(shape)
          ? this.dialect.secretChoice(shape.values)
          : this.#choice(shape.values);
      case 'union':
        return { anyOf: shape.members.map((member) => this.field(member, path)) };
      case 'tuple':
        return this.tuple(shape.items, shape.rest, path);
      case 'list':
      case 'set':
        return array(shape, this.field(shape.item, [...path, EACH]));
      case 'map':
        if (shape.as === 'object') return this.#dict(shape, path);
        return array(shape, this.tuple([shape.keys, shape.value], undefined, [...path, EACH]));
      case 'dict':
        return this.#dict(shape, path);
      case 'nested':
        return this.field(shape.shape, path);
      case 'transform':
        return this.field(wrappedOn(this.side, shape), path);
      case 'form':
        return this.#describing(this.side === 'input', () => this.inline(shape.shape, path));
      case 'env':
        return this.side === 'rich'
          ? this.field(shape.shape, path)
          : scalarSchema(shape, this.dialect);
      case 'lazy':
        return this.reference(shape, path);
      case 'dynamic':
        return refuse(path, 'a dynamic field has no fixed shape; use a union or a discriminator');
      case 'standard':
        // It may hold defaults and listed values.
        return this.#secret.has(shape) ? {} : foreign(shape.schema, this.target, this.side, path);
      case 'custom': {
        const { kind, jsonSchema } = shape.type;
        return embedded(jsonSchema ?? refuse(path, `the kind ${kind} needs a jsonSchema`), path);
      }
      default:
        return scalarSchema(shape, this.dialect);
    }
  }

  #describing(isInForm: boolean, describe: () => Schema): Schema {
    const outer = this.isInForm;
    this.isInForm = isInForm;
    const schema = describe();
    this.isInForm = outer;
    return schema;
  }

  #choice(values: readonly Json[]): Schema {
    const present = values.filter((value) => value !== null);
    if (present.length === 0) return this.dialect.null;
    const schema = literals(present, this.dialect);
    return present.length < values.length ? this.orNull(schema) : schema;
  }

  /** The properties that a member, or a tag, may have on this side. */
  protected keysOf(member: Pick<Member, 'name' | 'key' | 'aliases'>): string[] {
    if (this.side === 'input') return wireKeysOf(member);
    return [this.side === 'rich' ? member.name : member.key];
  }

  protected struct(
    { fields, unknownKeys }: Pick<StructInfo, 'fields' | 'unknownKeys'>,
    tags: readonly CaseTag[],
    path: Path,
  ): Schema {
    const properties = [
      ...tags.map((tag) => ({ keys: this.keysOf(tag), schema: tag.schema, isRequired: true })),
      ...untagged(
        fields,
        tags.map(({ name }) => name),
      ).map((field) => this.property(field, path)),
    ];
    return objectSchema(properties, unknownKeys);
  }

  protected property(field: FieldInfo, outer: Path): SchemaProperty {
    const keys = this.keysOf(field);
    const path = [...outer, keys[0] as string];
    const schema = this.field(field, path);
    if (this.side !== 'input') return { keys, schema, isRequired: isAlwaysPresent(field) };
    const layers = this.definitions.layersOf(field, path);
    const isOptional = mayBeOmitted(layers) || (this.isInForm && layers.some(isImpliedByForm));
    return { keys, schema, isRequired: !isOptional };
  }

  #discriminator(shape: InfoOf<'discriminator'>, path: Path): Schema {
    const cases = casesOf(shape, [], this.dialect, this.side);
    // A transform's output may be anything, and need not have its tag.
    if (cases.some(({ isTransformed }) => isTransformed && this.side === 'rich')) return {};
    return this.oneOf(cases, path);
  }

  /** The schema of a discriminator's alternatives. */
  protected oneOf(cases: readonly Case[], path: Path): Schema {
    return { oneOf: cases.map((each) => this.case(each, path)) };
  }

  protected case({ shape, tags }: Case, path: Path): Schema {
    if (shape.kind === 'struct') return this.struct(shape, tags, path);
    return {
      allOf: [this.struct({ fields: [] }, tags.map(byKeyOnly), path), this.field(shape, path)],
    };
  }

  protected tuple(items: readonly ShapeInfo[], rest: ShapeInfo | undefined, path: Path): Schema {
    const leading = items.map((item, index) => this.field(item, [...path, index]));
    const others = rest && this.field(rest, [...path, EACH]);
    if (leading.length === 0) {
      return schemaOf({ type: 'array', items: others ?? {}, maxItems: others ? undefined : 0 });
    }
    const minItems =
      this.side === 'input'
        ? items.findLastIndex((item) => item.default === undefined) + 1
        : items.length;
    return { type: 'array', ...this.dialect.tuple(leading, others), minItems };
  }

  #dict(shape: InfoOf<'dict' | 'map'>, path: Path): Schema {
    const keys = this.dialect.hasPropertyNames ? shape.keys : undefined;
    return schemaOf({
      type: 'object',
      propertyNames: keys && keySchema(keys, this.dialect),
      additionalProperties: this.field(shape.value, [...path, EACH]),
      ...lengths(shape, 'Properties'),
    });
  }

  protected reference(lazy: InfoOf<'lazy'>, path: Path): Schema {
    const target = this.definitions.targetOf(lazy, path);
    return { $ref: `#/${this.dialect.definitions}/${this.definitions.nameOf(target, path)}` };
  }
}

function array(shape: InfoOf<'list' | 'set' | 'map'>, items: Schema): Schema {
  const uniqueItems = shape.kind !== 'list' || shape.unique ? true : undefined;
  return schemaOf({ type: 'array', items, ...lengths(shape, 'Items'), uniqueItems });
}

/** A member of an object. At most one of its keys may be present. */
export interface SchemaProperty {
  readonly keys: readonly string[];
  readonly schema: Schema;
  readonly isRequired: boolean;
}

/** Accepts an object with one of a member's keys, or with none if it is not required. */
function oneKeyOf({ keys, isRequired }: SchemaProperty): Schema {
  // Ajv's strict mode wants a required key to be among the properties beside it.
  const each = keys.map((key) => ({ properties: { [key]: {} }, required: [key] }));
  return { oneOf: isRequired ? each : [...each, { not: { anyOf: each } }] };
}

/** The schema of an object with these members. */
function objectSchema(
  members: readonly SchemaProperty[],
  unknownKeys: StructDef['unknownKeys'],
): Schema {
  const aliased = members.filter(({ keys }) => keys.length > 1);
  const required = members.flatMap(({ keys, isRequired }) =>
    isRequired && keys.length === 1 ? keys : [],
  );
  return schemaOf({
    type: 'object',
    properties: Object.fromEntries(
      members.flatMap(({ keys, schema }) => keys.map((key) => [key, schema])),
    ),
    required: required.length > 0 ? required : undefined,
    allOf: aliased.length > 0 ? aliased.map(oneKeyOf) : undefined,
    additionalProperties: unknownKeys && unknownKeys === 'keep',
  });
}
