import type { Kind } from '../../compiler/kind.js';
import { emitScalar } from '../../compiler/scalar.js';
import { scalarStep } from '../../interpreter/scalar-step.js';
import type { ConstrainedScalar, Constraint, Scalar } from '../../model/scalar.js';

/** Creates a kind from a scalar and the constraints that its options set. */
export function scalarKind<T>(
  meaning: Scalar<T>,
  constraints: readonly Constraint<T>[] = [],
): Kind {
  const scalar = { ...meaning, constraints } as ConstrainedScalar;
  return {
    ...meaning,
    isScalar: true,
    scalar,
    passes: scalar.is && [scalar.is, ...scalar.constraints.map(({ holds }) => holds)],
    step: ({ direction }) => scalarStep(scalar, direction),
    emit: (site) => emitScalar(scalar, site),
  };
}
