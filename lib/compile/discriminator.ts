import { code, constant, evaluate } from '../core/code.js';
import type { Step, Walk } from '../core/walk.js';
import type { Problem } from '../errors/problem.js';
import { isRecord } from '../values/brands.js';

/** A discriminator, as both engines run it in one direction. */
export interface DiscriminatorWork {
  readonly tag: string;
  readonly branches: ReadonlyMap<unknown, Step>;
  readonly refusal: Problem;
  /** Fails at the tag, whose value is none of the known ones. */
  readonly refuseTag: (found: unknown, walk: Walk) => unknown;
}

/** Generates a discriminator's step: a look-up, then a direct call. */
export function emitDiscriminator({ tag, branches, refusal, refuseTag }: DiscriminatorWork): Step {
  const numbers = new Map([...branches.keys()].map((value, index) => [value, index]));
  const cases = [...branches.values()].map(
    (step, index) => code`
      case ${index}: return ${constant(code`step`, step)}(input, walk);`,
  );
  return evaluate(code`(input, walk) => {
    if (!${constant(code`isRecord`, isRecord)}(input)) return walk.refuse(${constant(code`refusal`, refusal)}, input);
    let found;
    try {
      found = input[${tag}];
    } catch (thrown) {
      return walk.crash(thrown, ${tag});
    }
    switch (${constant(code`numbers`, numbers)}.get(found)) {${cases}
      default: return ${constant(code`refuseTag`, refuseTag)}(found, walk);
    }
  }`) as Step;
}
