// What the types of `renameKeys` need to know about a field, beyond its name and its key.

/** What `renameKeys` must know of a field's options. There are no such properties at run time. */
export interface Marks<Name, O> {
  /** The option `key` is set, although it equals the field's name. */
  readonly '~ownKey': O extends { key: Name & string } ? true : boolean;
  /** A `write` hook or a format produces its simple form. */
  readonly '~ownWire': O extends { write: object } | { format: object } ? true : boolean;
}

type IsMarked<F> = false extends ('~ownKey' extends keyof F ? F['~ownKey'] : false) ? false : true;

/** Carries `~ownKey` over to a type derived from a field. Any field is assignable to it. */
export type OwnKeyMark<F> = IsMarked<F> extends true ? { readonly '~ownKey'?: true } : unknown;

/** Was a field given the option `key`? */
export type HasOwnKey<F> =
  IsMarked<F> extends true
    ? true
    : F extends { name: infer Name; key: infer Key }
      ? [Key] extends [Name]
        ? false
        : true
      : false;
