import type { Path } from '../errors/issue.js';
import type { Node } from './node.js';
import { runnerOf, type Outcome } from './runner.js';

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

function toStandard(outcome: Outcome): StandardResult<unknown> {
  return outcome.isOk() ? { value: outcome.value } : { issues: outcome.error.issues };
}

/** The `~standard` property of a shape. */
export function standardProps(node: Node): StandardProps<unknown, unknown> {
  return {
    version: 1,
    vendor: 'structable',
    validate(value: unknown) {
      const outcome = runnerOf(node, 'conform').runWaiting(value);
      return 'then' in outcome ? outcome.then(toStandard) : toStandard(outcome);
    },
  };
}
