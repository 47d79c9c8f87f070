import { code } from '../../compiler/code.js';
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { passesAll } from '../../compiler/scalar.js';
import { emitStep, hasFailed } from '../../compiler/site.js';
import { FAILED, type Step } from '../../interpreter/walk.js';
import { firstBroken, type Constraint, type Test } from '../../model/scalar.js';

/** A container's kind, with constraints on its output. */
export function constrained<T>(kind: Kind, constraints: readonly Constraint<T>[]): Kind {
  if (constraints.length === 0) return kind;
  const test: Step = (output, walk) => {
    const broken = output === FAILED ? undefined : firstBroken(constraints, output as T);
    return broken ? walk.fail(broken, output) : output;
  };
  return deriveKind(kind, {
    step(plan) {
      const step = kind.step(plan);
      return (input, walk) => test(step(input, walk), walk);
    },
    emit(site) {
      const { value } = site;
      const inline = kind.emit?.({ ...site, discards: false });
      const holds = passesAll(
        constraints.map(({ holds }) => holds as Test),
        value,
      );
      const run = code`${inline?.run}
        if (!${hasFailed(value)} && !(${holds})) {${emitStep(test, site)}}`;
      return inline && { ...inline, run };
    },
  });
}
