// How a factory's options decide the type of its field.
import type { Ok, Result } from 'neverthrow';
import type { Message } from '../errors/issue.js';
import type { Context } from '../model/context.js';
import type { Field, Infer, Presence } from '../model/shape.js';
import type { ReadonlyJson } from '../values/json.js';
import type { Complaint, Unknown } from './compile-errors.js';
import type { Marks, OwnKeyMark } from './key-marks.js';

/** A format as a field of `T` needs it. One that serves several kinds may read other types too. */
interface FormatFor<T> {
  readonly '~respell': unknown;
  readonly read: (input: unknown, kind: string) => Result<unknown, unknown>;
  readonly write: (value: T, kind: string) => Result<ReadonlyJson, unknown>;
}

/** The options of every field. */
export interface FieldOptions<T = unknown, Wire = unknown, Given = T> {
  /** May be absent, and then stays absent. */
  readonly optional?: boolean | undefined;
  /** May be `null`. */
  readonly maybe?: boolean | undefined;
  /** A rich value, or a function that gives one, for when the key is absent. */
  readonly default?: Given | null | (() => Given | null) | undefined;
  /** The name on the wire, where it differs. */
  readonly key?: string | undefined;
  /** Further keys, which are only read. A record may have just one key for a field. */
  readonly aliases?: readonly string[] | undefined;
  /** Makes the rich type a branded one, which other values of its kind are not. */
  readonly brand?: string | undefined;
  /** A rule over the rich value. A string is the message. A type predicate narrows the type. */
  readonly check?: ((value: T, context: Context) => boolean | string) | undefined;
  /** An async rule. `conformAsync` runs it. */
  readonly checkAsync?: ((value: T, context: Context) => PromiseLike<boolean | string>) | undefined;
  /** No coercion in this field, whatever the call says. */
  readonly exact?: boolean | undefined;
  /** Takes the input before the kind does. */
  readonly read?: ((input: unknown) => Result<unknown, unknown>) | undefined;
  /** Takes the kind's simple output. */
  readonly write?: ((simple: Wire) => Result<ReadonlyJson, unknown>) | undefined;
  /** How the value is written on the wire, in both directions. */
  readonly format?: FormatFor<T> | undefined;
  /** Further formats, which are only read. */
  readonly accept?: readonly FormatFor<T>[] | undefined;
  /** In place of the built-in wording. */
  readonly message?: Message | undefined;
  /** The value never appears in an issue or an error. */
  readonly secret?: boolean | undefined;
  readonly description?: string | undefined;
  readonly meta?: unknown;
}

/** The options `O` as written, held against those that are `Allowed`: any other is an error. */
export type Checked<O, Allowed> = O &
  Allowed & {
    readonly [K in Exclude<keyof O, keyof Allowed>]: Unknown<Complaint<K & string, keyof Allowed>>;
  };

/** The options argument of a factory that has parts. Options never help to infer those. */
export type OptionsArgument<O, T, Wire, Given, Own = object> = Checked<
  O,
  NoInfer<FieldOptions<T, Wire, Given> & Own>
>;

/** The option `Name` of `O`, or `undefined`. */
export type OptionOf<O, Name extends string> = Name extends keyof O ? O[Name] : undefined;

/** The value of a `Result`'s `Ok` side. */
export type OkValue<R> = R extends Ok<infer Value, unknown> ? Value : never;

/** Whether a member with these options must be there; `Otherwise` if they do not say. */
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

/** Marks the values of a field that has the option `brand`. It exists only as a type. */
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

/** The field that a kind of these types makes, given a name and options. */
export type FieldWith<
  T,
  Wire,
  Given,
  Name extends string | undefined,
  O,
  Sent = unknown,
  P extends Presence = PresenceOf<O>,
> = Field<
  WhenOptional<Branded<Narrowed<T, O>, O> | NullOf<O>, P>,
  WhenOptional<WireOf<Wire, O> | NullOf<O>, P>,
  Branded<Given, O> | NullOf<O> | (P extends 'required' ? never : undefined),
  Name,
  KeyOf<Name, O>,
  P,
  unknown extends Sent ? unknown : WhenOptional<WireOf<Sent, O> | NullOf<O>, P>
> &
  Marks<Name, O>;

/** The same type under its public name, so that an application's declarations can spell it. */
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
      OwnKeyMark<F>
  : never;

/** The factory of a kind that has no parts. `Own` are its options beyond those of every field. */
export interface Factory<T, Wire, Given = T, Own = object, Sent = unknown> {
  <const Name extends string, const O = object>(
    name: Name,
    options?: Checked<O, FieldOptions<T, Wire, Given> & Own>,
  ): NoInfer<AsField<FieldWith<T, Wire, Given, Name, O, Sent>>>;
  <const O extends object = object>(
    options?: Checked<O, FieldOptions<T, Wire, Given> & Own>,
  ): NoInfer<AsField<FieldWith<T, Wire, Given, undefined, O, Sent>>>;
}
