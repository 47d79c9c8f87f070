import type { Path } from '../errors/issue.js';

/** What a Standard Schema's `validate` comes to. */
export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: Path }[] };

/** The Standard Schema interface, through which frameworks use a shape. */
export interface StandardProps<T, Wire> {
  readonly version: 1;
  readonly vendor: 'structable';
  /** Conforms. Gives a promise only when there is a `checkAsync` to wait for. */
  readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
  readonly types?: { readonly input: Wire; readonly output: T } | undefined;
}
