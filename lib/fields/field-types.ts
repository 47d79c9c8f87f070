// How a factory's options decide the type of its field.
import type { Ok, Result } from 'neverthrow';
import type { Message } from '../errors/issue.js';
import type { Context } from '../model/context.js';
import type { Field, Infer, Presence } from '../model/shape.js';
import type { ReadonlyJson } from '../values/json.js';
import type { COUNTERPARTS, FIXES } from './foreign-options.js';
import type { Marks, OwnKeyMark, ViewsMark } from './parts.js';

/** Every value has this type. A compile error about a type that includes it shows `Message`. */
export interface Hint<Message extends string> {
  readonly '~hint'?: Message;
}

/** No value has this type. An error that names it shows `Message`. */
export interface Unknown<Message extends string> {
  readonly '~error': Message;
}

type Counterparts = typeof COUNTERPARTS;
type Fixes = typeof FIXES;

/** The message for an option that is not in `Allowed`, with our equivalent if there is one. */
export type Complaint<Option extends string, Allowed> = Option extends keyof Fixes
  ? `${Option} is not an option; ${Fixes[Option]}`
  : Option extends keyof Counterparts
    ? Counterparts[Option] extends Allowed
      ? `${Option} is not an option here; use ${Counterparts[Option]}`
      : `${Option} is not an option here`
    : `${Option} is not an option here`;

/** A format for a field of type `T`. A format for several kinds may read other types too. */
interface FormatFor<T> {
  readonly '~respell': unknown;
  readonly read: (input: unknown, kind: string) => Result<unknown, unknown>;
  readonly write: (value: T, kind: string) => Result<ReadonlyJson, unknown>;
}

/** The options of every field. */
export interface FieldOptions<T = unknown, Wire = unknown, Given = T> {
  /** Allows the key to be missing or `undefined`. It is then left out of the output. */
  readonly optional?: boolean | undefined;
  /** Makes the field nullable: the value may be `null`. Add `optional` for a nullish field. */
  readonly maybe?: boolean | undefined;
  /** The default for a missing key: a rich value, or a function that returns one. */
  readonly default?: Given | null | (() => Given | null) | undefined;
  /** The key in the input and in the simple form, if it differs from the field's name. */
  readonly key?: string | undefined;
  /**
   * Alternative input keys, which are read but never written. A record may use only one of a
   * field's keys.
   */
  readonly aliases?: readonly string[] | undefined;
  /** The names of the views that have this field. Without it, every view does. See `view`. */
  readonly views?: readonly string[] | undefined;
  /** Makes it an Err to write the shape other than through a view. It needs `views`. */
  readonly restricted?: boolean | undefined;
  /**
   * Gives the rich value a branded (nominal) type, so that an unbranded value cannot be assigned to
   * it. It changes only types.
   */
  readonly brand?: string | undefined;
  /**
   * Custom validation of the rich value. Return `true` to accept it, and `false` or an error
   * message to reject it. A type predicate narrows the type. It is not called for `null`.
   */
  readonly check?: ((value: T, context: Context) => boolean | string) | undefined;
  /** Async validation: like `check`, but returns a promise. Run it with `conformAsync`. */
  readonly checkAsync?: ((value: T, context: Context) => PromiseLike<boolean | string>) | undefined;
  /**
   * Turns coercion off for this field and everything inside it, regardless of the call's options.
   */
  readonly exact?: boolean | undefined;
  /**
   * Preprocesses the input before it is validated. Returns a `Result`. It is not called for an
   * absent value or `null`.
   */
  readonly read?: ((input: unknown) => Result<unknown, unknown>) | undefined;
  /**
   * Postprocesses the simple value when simplifying. Returns a `Result`. It is not called for an
   * absent value or `null`.
   */
  readonly write?: ((simple: Wire) => Result<ReadonlyJson, unknown>) | undefined;
  /** The format in which the value is read and written, such as `email` or `datePattern(…)`. */
  readonly format?: FormatFor<T> | undefined;
  /** Additional formats that are accepted as input but never written. */
  readonly accept?: readonly FormatFor<T>[] | undefined;
  /** A custom error message for this field's own issues: a string, or a function of the issue. */
  readonly message?: Message | undefined;
  /** Redacts the value from issues and error messages. */
  readonly secret?: boolean | undefined;
  /** A description for documentation. It is included in exported schemas. */
  readonly description?: string | undefined;
  /** Arbitrary metadata. Schema export reads its `title`, `examples` and `deprecated`. */
  readonly meta?: unknown;
}

/** The options `O` as written, checked against `Allowed`. Any other option is a compile error. */
export type Checked<O, Allowed> = O &
  Allowed & {
    readonly [K in Exclude<keyof O, keyof Allowed>]: Unknown<Complaint<K & string, keyof Allowed>>;
  };

/** The options argument of a factory that has parts. The parts are never inferred from options. */
export type OptionsArgument<O, T, Wire, Given, Own = object> = Checked<
  O,
  NoInfer<FieldOptions<T, Wire, Given> & Own>
>;

/** The option `Name` of `O`, or `undefined`. */
export type OptionOf<O, Name extends string> = Name extends keyof O ? O[Name] : undefined;

/** The value of a `Result`'s `Ok` side. */
export type OkValue<R> = R extends Ok<infer Value, unknown> ? Value : never;

/** The presence that these options give a member, or `Otherwise` if they do not set it. */
export type PresenceOf<O, Otherwise extends Presence = 'required'> =
  undefined extends OptionOf<O, 'default'>
    ? true extends OptionOf<O, 'optional'>
      ? 'optional'
      : Otherwise
    : 'defaulted';

/** The wire key of a field with this name and these options. */
export type KeyOf<Name, O> = O extends { key: infer Key extends string } ? Key : Name;

type NullOf<O> = true extends OptionOf<O, 'maybe'> ? null : never;

type WireOf<Wire, O> = O extends { write: (simple: never) => infer R }
  ? OkValue<R>
  : O extends { format: { write: (value: never, kind: never) => infer R } }
    ? OkValue<R>
    : Wire;

type WhenOptional<T, P> = P extends 'optional' ? T | undefined : Exclude<T, undefined>;

/** The brand of a branded (nominal) type, set by the option `brand`. It has no run-time value. */
export interface Brand<Name extends string> {
  readonly '~brand': Readonly<Record<Name, true>>;
}

type Branded<T, O> = O extends { brand: infer Name extends string }
  ? T extends null | undefined
    ? T
    : T & Brand<Name>
  : T;

/** A check never sees `null`, and so cannot rule it out. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a predicate's type must fit its parameter's
type Narrowed<T, O> = O extends { check: (value: any, context: never) => value is infer Narrow }
  ? T extends null | undefined | Narrow
    ? T
    : Narrow extends T
      ? Narrow
      : T & Narrow
  : T;

/**
 * The field type for a kind with these value types, given a name and options. Testing first for no
 * options saves the compiler time.
 */
export interface FieldWith<
  T,
  Wire,
  Given,
  Name extends string | undefined,
  O,
  Sent = unknown,
  P extends Presence = PresenceOf<O>,
>
  extends
    Field<
      WhenOptional<keyof O extends never ? T : Branded<Narrowed<T, O>, O> | NullOf<O>, P>,
      WhenOptional<keyof O extends never ? Wire : WireOf<Wire, O> | NullOf<O>, P>,
      | (keyof O extends never ? Given : Branded<Given, O> | NullOf<O>)
      | (P extends 'required' ? never : undefined),
      Name,
      KeyOf<Name, O>,
      P,
      unknown extends Sent
        ? unknown
        : WhenOptional<keyof O extends never ? Sent : WireOf<Sent, O> | NullOf<O>, P>
    >,
    Marks<Name, O> {}

/** The same type under its public name, so that an application's declarations can refer to it. */
type AsField<F extends Field> = F extends unknown
  ? Field<
      Infer<F>,
      F['~types']['simple'],
      F['~types']['input'],
      F['name'],
      F['key'],
      F['~presence'],
      F['~types']['accepted']
    > &
      OwnKeyMark<F> &
      ViewsMark<F>
  : never;

/** The options that, with a value of these types, affect a field's type only by being present. */
type CommonOptions<T, Wire, Given, Own> = {
  [K in keyof (Own & Pick<FieldOptions, NeutralOption>)]-?: NonNullable<
    (Own & FieldOptions<T, Wire, Given>)[K]
  >;
} & {
  /** Allows the key to be missing or `undefined`. It is then left out of the output. */
  readonly optional: true;
  /** Makes the field nullable: the value may be `null`. Add `optional` for a nullish field. */
  readonly maybe: true;
  /** The default for a missing key: a rich value, or a function that returns one. */
  readonly default: Exclude<Given, undefined>;
};

type NeutralOption = 'aliases' | 'exact' | 'message' | 'secret' | 'description';

/** The factory of a kind that has no parts. `Own` holds the options specific to that kind. */
export interface Factory<T, Wire, Given = T, Own = object, Sent = unknown> {
  // The first two signatures give the same types as the last, several times as fast: the compiler
  // can cache them by the names of the options.
  (): NoInfer<AsField<FieldWith<T, Wire, Given, undefined, object, Sent>>>;
  <Keys extends keyof CommonOptions<T, Wire, Given, Own>>(
    options: Pick<CommonOptions<T, Wire, Given, Own>, Keys>,
  ): NoInfer<
    AsField<
      FieldWith<T, Wire, Given, undefined, Pick<CommonOptions<T, Wire, Given, Own>, Keys>, Sent>
    >
  >;
  <const Name extends string, const O = object>(
    name: Name,
    options?: Checked<O, FieldOptions<T, Wire, Given> & Own>,
  ): NoInfer<AsField<FieldWith<T, Wire, Given, Name, O, Sent>>>;
  <const O extends object = object>(
    options?: Checked<O, FieldOptions<T, Wire, Given> & Own>,
  ): NoInfer<AsField<FieldWith<T, Wire, Given, undefined, O, Sent>>>;
}
