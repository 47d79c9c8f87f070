// A definition as plain data, from which kinds are built. To read a finished shape, see
// shape-info.ts.
import type { Message } from '../errors/issue.js';
import type { Context } from './context.js';
import type { Format } from './format.js';
import type { Settings, UnknownKeys } from './settings.js';
import type { Member, Shape } from './shape.js';

/** A value of a discriminator's tag. */
export type TagValue = string | number | boolean;

/** A shape's kind, parts and options. Which of them it has depends on the kind. */
export interface Definition {
  readonly kind: string;
  readonly name?: string | undefined;
  /** Set only if it was given. */
  readonly key?: string | undefined;
  readonly aliases?: readonly string[] | undefined;
  readonly views?: readonly string[] | undefined;
  readonly restricted?: boolean | undefined;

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
  /** Its only rule is that of an imported schema, which is not user code. */
  readonly '~importedRule'?: boolean;
  /** Set by `form`. */
  readonly newlines?: 'keep' | 'lf' | undefined;
  /** Set by `withOptions`. */
  readonly '~settings'?: Settings;

  readonly fields?: readonly Member[];
  /** Set by `view`, if it has removed a secret field. Bad input may still contain that. */
  readonly hidesSecret?: boolean;
  /** Set by `strict` and `loose`. */
  readonly unknownKeys?: Exclude<UnknownKeys, 'strip'> | undefined;
  /** For a dict or a map, the shape of its keys. For a struct, its field names. */
  readonly keys?: Shape | readonly string[] | undefined;
  readonly item?: Shape;
  readonly items?: readonly Shape[];
  readonly rest?: Shape | undefined;
  readonly value?: Shape;
  readonly values?: readonly (string | number | boolean | null)[];
  readonly members?: readonly Shape[];
  readonly tag?: string;
  /** The tag's key on the wire, if `renameKeys` has set one. */
  readonly tagKey?: string;
  /** The `bool` or `int` that reads a tag which is not text. */
  readonly tagField?: Shape | undefined;
  readonly branches?: Readonly<Record<string, Shape>>;
  readonly fallback?: Shape | undefined;
  readonly shape?: Shape;
  /** For an imported struct, the shapes of its undeclared keys. */
  readonly otherShapes?: readonly Shape[];
  readonly resolve?: () => Shape;
  readonly conversion?: { readonly is?: ((value: unknown) => boolean) | undefined };
  /** Set by `instance`: the class, and the names of the fields that are never read. */
  readonly instanceOf?: object;
  readonly computed?: readonly string[];
  readonly choose?: (value: unknown, context: Context) => Shape;
  readonly [partOrOption: string]: unknown;
}

/** Whether the field has a hook, a check or a format. */
export function hasHooks({ read, write, check, checkAsync, format, accept }: Definition): boolean {
  return (read ?? write ?? check ?? checkAsync ?? format ?? accept) !== undefined;
}

/** Whether the field has an option that handles absent, `null` or blank values. */
export function hasPresenceOptions({ optional, maybe, default: fallback }: Definition): boolean {
  return !!optional || !!maybe || fallback !== undefined;
}

/** The definition of a node that has a kind, but is no field. */
export const BARE: Definition = { kind: 'bare' };

/** Whether this is a boolean or an integer as JSON writes it, and so may stand for a tag that is not text. */
export function isLiteralTagName(name: string): boolean {
  return /^(true|false|0|-?[1-9]\d*)$/.test(name);
}

/** The tag that the property name of a discriminator's branch stands for. */
export function tagValueOf({ tagField }: Pick<Definition, 'tagField'>, name: string): TagValue {
  return tagField ? (JSON.parse(name) as number | boolean) : name;
}
