import type { Result } from 'neverthrow';
import { printHint } from '../../errors/hint.js';
import type { MessageStyle } from '../../errors/issue.js';
import { StructError, type Path, type Shape } from '../../index.js';
import { infoOf } from '../../model/inspect.js';
import type { Literal } from '../../model/kind-options.js';
import { demand } from '../../model/options.js';
import type { FieldInfo, InfoOf, ShapeInfo, StructInfo } from '../../model/shape-info.js';
import { SHAPE } from '../../model/shape.js';
import { Definitions } from '../definitions.js';
import { wrappedOn } from '../json-schema/input-or-output.js';
import { toJsonSchema } from '../json-schema/to-json-schema.js';
import { mayBeOmitted } from '../presence.js';
import { EACH, refuse, schemaOf, translated, untagged, type Schema } from '../translation.js';
import { INTEGERS, NO_BRANCH } from './types.js';

/**
 * Options that change which values a field accepts, in ways that JSON Type Definition cannot
 * express.
 */
const NARROWING = [
  ...[
    'check',
    'checkAsync',
    'refined',
    'read',
    'write',
    'format',
    'accept',
    'aliases',
    'pattern',
    'trim',
    'normalize',
  ],
  ...[
    'min',
    'max',
    'exclusiveMin',
    'exclusiveMax',
    'multipleOf',
    'minLength',
    'maxLength',
    'unique',
  ],
];

const TYPES = new Map([
  ['bool', 'boolean'],
  ['str', 'string'],
  ['datetime', 'timestamp'],
  ['num', 'float64'],
]);

function lacks(path: Path, what: string, fix = 'use a kind that it supports, such as json'): never {
  refuse(path, `JSON Type Definition has no ${what}; ${fix}`);
}

function refuseOptions(shape: ShapeInfo, path: Path): void {
  for (const option of NARROWING) {
    const setting: unknown = Reflect.get(shape, option);
    const isExpressed = shape.kind === 'int' && ['min', 'max'].includes(option);
    if (setting !== undefined && setting !== false && !isExpressed) {
      lacks(path, `equivalent of ${option === 'refined' ? 'refine' : option}`, 'remove it');
    }
  }
  if (shape.kind === 'transform' && (!shape.instanceOf || Reflect.get(shape, 'create'))) {
    const fix = 'export the shape that it wraps';
    lacks(path, 'equivalent of transform, which may reject values', fix);
  }
}

function integer({ min, max }: InfoOf<'int'>, path: Path): Schema {
  const [type] =
    Object.entries(INTEGERS).find(([, range]) => range.min === min && range.max === max) ?? [];
  const { int32 } = INTEGERS;
  const fix = `give the min and max of a type that it supports, such as ${int32.min} and ${int32.max}`;
  return { type: type ?? lacks(path, 'integer of this range', fix) };
}

function enumeration(values: readonly Literal[], path: Path): Schema {
  const present = [...new Set(values)].filter((value) => value !== null);
  if (present.length === 0 || !present.every((value) => typeof value === 'string')) {
    lacks(path, 'choice of values other than text');
  }
  return schemaOf({ enum: present, nullable: values.includes(null) || undefined });
}

/** Writes the schemas of one shape. */
class Exporter {
  readonly definitions = new Definitions((shape, path) => this.field(shape, path));

  field(shape: ShapeInfo, path: Path): Schema {
    refuseOptions(shape, path);
    return { ...this.#form(shape, path), ...(shape.maybe && { nullable: true }) };
  }

  #form(shape: ShapeInfo, path: Path): Schema {
    switch (shape.kind) {
      case 'json':
        return {};
      case 'int':
        return integer(shape, path);
      case 'choice':
        return enumeration(shape.values, path);
      case 'list':
        if (shape.invalid === 'drop') lacks(path, "equivalent of invalid: 'drop'", 'remove it');
        return { elements: this.field(shape.item, [...path, EACH]) };
      case 'dict':
        if (shape.keys) lacks(path, 'shape for keys', 'remove the option keys');
        return { values: this.field(shape.value, [...path, EACH]) };
      case 'struct':
        return this.#properties(shape, [], path);
      case 'discriminator':
        return this.#discriminator(shape, path);
      case 'nested':
        return this.field(shape.shape, path);
      case 'transform':
        return this.field(wrappedOn('input', shape), path);
      case 'lazy':
        return { ref: this.definitions.nameOf(this.definitions.targetOf(shape, path), path) };
      case 'standard':
        return lacks(path, 'fromStandard');
      case 'custom': {
        const { kind } = shape.type;
        return kind === NO_BRANCH
          ? { discriminator: '', mapping: {} }
          : lacks(path, `kind ${kind}`);
      }
      default:
        return { type: TYPES.get(shape.kind) ?? lacks(path, shape.kind) };
    }
  }

  #properties(struct: StructInfo, tags: readonly string[], path: Path): Schema {
    const fields = untagged(struct.fields, tags);
    const named = (some: readonly FieldInfo[]): Schema =>
      Object.fromEntries(some.map((field) => [field.key, this.field(field, [...path, field.key])]));
    const optional = fields.filter((field) =>
      mayBeOmitted(this.definitions.layersOf(field, [...path, field.key])),
    );
    return schemaOf({
      properties: named(fields.filter((field) => !optional.includes(field))),
      optionalProperties: optional.length > 0 ? named(optional) : undefined,
      additionalProperties: struct.unknownKeys === 'reject' ? undefined : true,
    });
  }

  #discriminator(shape: InfoOf<'discriminator'>, path: Path): Schema {
    const { tag, tagKey, tagField, branches, fallback } = shape;
    if (tagField) lacks(path, 'tag other than text', 'remove the option tag');
    if (fallback) lacks(path, 'fallback for unknown tags', 'remove it');
    const mapping = Object.entries(branches).map(([value, given]): [string, Schema] => {
      refuseOptions(given, path);
      const branch = given.kind === 'transform' ? wrappedOn('input', given) : given;
      refuseOptions(branch, path);
      if (branch.kind !== 'struct') {
        lacks(path, 'discriminator inside a discriminator', 'make each branch a structDef');
      }
      return [value, this.#properties(branch, [tag], path)];
    });
    return { discriminator: tagKey, mapping: Object.fromEntries(mapping) };
  }
}

/** Offers `toJsonSchema` only for a shape that it can export. */
function withAlternative(error: StructError, shape: Shape): StructError {
  if (toJsonSchema(shape).isErr()) return error;
  return new StructError((style?: MessageStyle) => {
    const alternative = printHint(
      { text: 'use toJsonSchema', topic: 'json schema' },
      style?.wording,
    );
    return error.issues.map((issue) => ({
      ...issue,
      message: `${issue.message}, or ${alternative}`,
    }));
  });
}

/**
 * Exports a shape as a JSON Type Definition (JTD, RFC 8927) that accepts the same values. An Err
 * has the path of the part that cannot be expressed.
 */
export function toJtd(shape: Shape): Result<Schema, StructError> {
  demand('toJtd', 'the shape', shape, SHAPE);
  return translated(() => {
    const exporter = new Exporter();
    const schema = exporter.field(infoOf(shape), []);
    return schemaOf({ ...schema, definitions: exporter.definitions.orNothing });
  }).mapErr((error) => withAlternative(error, shape));
}
