// A definition as plain data. Every folder that reads a shape's parts or options uses this type.
import type { Result } from 'neverthrow';
import type { Message } from '../errors/issue.js';
import type { ReadonlyJson } from '../values/json.js';
import type { Context } from './context.js';
import type { Format } from './format.js';
import type { UnknownKeys } from './settings.js';
import type { Field, Member, Shape } from './shape.js';

/** A shape's kind, parts and options. Which of them it has depends on the kind. */
export interface Definition<Part = Shape> {
  readonly kind: string;
  readonly name?: string | undefined;
  readonly key?: string | undefined;

  readonly optional?: boolean | undefined;
  readonly maybe?: boolean | undefined;
  default?: unknown;
  readonly exact?: boolean;
  readonly secret?: boolean;
  readonly message?: Message | undefined;
  readonly check?: (value: unknown, context: Context) => unknown;
  readonly checkAsync?: (value: unknown, context: Context) => unknown;
  readonly read?: (input: unknown) => unknown;
  readonly write?: (simple: unknown) => unknown;
  readonly format?: Format;
  readonly accept?: readonly Format[];
  readonly description?: string | undefined;
  readonly unique?: boolean | undefined;
  readonly minLength?: number | undefined;
  readonly maxLength?: number | undefined;
  /** Set by `refine`. */
  readonly refined?: boolean;

  readonly fields?: readonly (Member & Part)[];
  /** Set by `strict` and `loose`. */
  readonly unknownKeys?: Exclude<UnknownKeys, 'strip'> | undefined;
  /** Of a dict or a map, the shape of its keys. A struct has its names here. */
  readonly keys?: Part | readonly string[] | undefined;
  readonly item?: Part;
  readonly items?: readonly Part[];
  readonly rest?: Part | undefined;
  readonly value?: Part;
  readonly values?: readonly (string | number | boolean | null)[];
  readonly members?: readonly Part[];
  readonly tag?: string;
  readonly branches?: Readonly<Record<string, Part>>;
  readonly shape?: Part;
  readonly resolve?: () => Part;
  readonly conversion?: object;
  readonly jsonSchema?: Readonly<Record<string, ReadonlyJson>>;
  /** What `fieldType` was given. Such a kind may have any name. */
  readonly type?: {
    readonly is: (value: unknown) => boolean;
    readonly coerce: (input: unknown) => Result<unknown, unknown>;
    readonly simplify: (value: unknown) => Result<unknown, unknown>;
    readonly jsonSchema?: Readonly<Record<string, ReadonlyJson>>;
  };
  readonly [partOrOption: string]: unknown;
}

/** A public shape, with its definition visible at every depth. */
export interface ShapeDefinition
  extends Shape, Definition<ShapeDefinition>, Partial<Pick<Field, 'simplify' | 'is'>> {}

/** Does a user's code or a format stand between the wire and the kind, or after the kind? */
export function hasHooks({ read, write, check, checkAsync, format, accept }: Definition): boolean {
  return (read ?? write ?? check ?? checkAsync ?? format ?? accept) !== undefined;
}

/** Does it have a rule of its own for a value that is absent, `null` or blank? */
export function hasPresenceOptions({ optional, maybe, default: fallback }: Definition): boolean {
  return !!optional || !!maybe || fallback !== undefined;
}

/** A `lazy` that makes a new shape each time never ends, so only this many are looked into. */
const MOST_LAZIES = 1000;

/** A shape as the data that it is. */
export function definitionOf(shape: Shape): ShapeDefinition {
  return shape as ShapeDefinition;
}

/** The shape of a dict's or a map's keys. */
export function keysOf({ keys, fields }: ShapeDefinition): ShapeDefinition | undefined {
  return fields ? undefined : (keys as ShapeDefinition | undefined);
}

/** The shape that a `lazy` stands for, unless its function fails: a walk will then say so. */
export function targetOf({ resolve }: ShapeDefinition): ShapeDefinition | undefined {
  try {
    const target = resolve?.();
    return target?.['~standard'] && target;
  } catch {
    return undefined;
  }
}

function partsOf(shape: ShapeDefinition): ShapeDefinition[] {
  const { fields = [], items = [], members = [], branches = {}, item, rest, value } = shape;
  const lone = [shape.shape, item, rest, value, keysOf(shape)].filter((part) => part !== undefined);
  return [...fields, ...items, ...members, ...Object.values(branches), ...lone];
}

/** Does it judge its values by itself, with no other shape? */
export function isLeaf(shape: ShapeDefinition): boolean {
  return (
    !(shape.fields ?? shape.items ?? shape.resolve ?? shape.choose) && partsOf(shape).length === 0
  );
}

/** A shape and all that are inside it, but for those that a `dynamic` field chooses. */
export function shapesIn(root: Shape): ShapeDefinition[] {
  const found = new Set([definitionOf(root)]);
  let lazies = 0;
  for (const shape of found) {
    for (const part of partsOf(shape)) found.add(part);
    const target = shape.resolve && lazies++ < MOST_LAZIES ? targetOf(shape) : undefined;
    if (target) found.add(target);
  }
  return [...found];
}

/** Might a `secret` field be somewhere inside? */
export function holdsSecret(shape: Shape): boolean {
  return shapesIn(shape).some(({ secret }) => secret);
}
