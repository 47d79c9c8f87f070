import type { Path } from '../errors/issue.js';

/** The result of a Standard Schema's `validate`. */
export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: Path }[] };

/** The Standard Schema interface, through which frameworks use a shape. */
export interface StandardProps<
  T,
  Wire,
  // A shape whose `Sent` is known must fit an annotation that leaves it out, as in `Shape<T, Wire>`.
  // The directive is a doc comment so that it reaches the declarations.
  // eslint-disable-next-line @typescript-eslint/ban-ts-comment -- not every version reports it
  /** @ts-ignore The compiler cannot derive this variance. */
  out Sent = unknown,
> {
  readonly version: 1;
  readonly vendor: 'structable';
  /** Conforms the value. Returns a promise only if there is a `checkAsync` to await. */
  readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
  readonly types?:
    { readonly input: unknown extends Sent ? Wire : Sent; readonly output: T } | undefined;
}

/** A frozen copy of a schema, with another `~standard` property. */
export function withStandardProps(schema: object, props: object): object {
  const properties = { ...Object.getOwnPropertyDescriptors(schema), '~standard': { value: props } };
  return Object.freeze(Object.defineProperties({}, properties));
}
