// An input that refers to its parts many times, as YAML aliases can, may expand exponentially.
// Copying it until `maxValues` is reached would take seconds and hundreds of megabytes. So a dry
// run, which visits each large part only once, first finds out whether it fits. It skips
// checks, but calls transforms, hooks and default functions, which therefore run twice.
import { isObject } from '../values/brands.js';
import { Scope } from './scope.js';
import { FAILED, Walk, type Step } from './walk.js';

/** Only parts with this many values are remembered, so there are few of them. */
export const LARGE_PART = 2 ** 12;

/** Up to this many values are simply copied. */
const VALUES_BEFORE_DRY_RUN = 2 ** 18;

/** The outermost call of a recursive step. */
interface Recursion {
  readonly step: Step;
  readonly input: unknown;
  readonly valuesAtStart: number;
  phase: 'unchecked' | 'dry run' | 'checked';
  largeParts?: Map<unknown, { step: Step; output: unknown; size: number }>;
}

/** Returns `false`, and the step has failed, if the whole input would exceed `maxValues`. */
function dryRun(recursion: Recursion, walk: Walk): boolean {
  const { step, input, valuesAtStart } = recursion;
  const dry = Object.assign(new Walk(walk.settings), {
    values: valuesAtStart,
    recursion: { phase: 'dry run' },
    scope: walk.scope && new Scope(),
    skipsChecks: true,
    asyncChecks: [],
  });
  recursion.phase = 'checked';
  step(input, dry);
  return dry.values <= walk.settings.maxValues || walk.count(dry.values);
}

/** Runs a step that may call itself, and fails early on input that expands too far. */
export function guardExpansion(step: Step, input: unknown, walk: Walk): unknown {
  if (!isObject(input)) return step(input, walk);
  const { values, discarded, recursion: outer } = walk;
  const recursion = (walk.recursion ??= {
    step,
    input,
    valuesAtStart: values,
    phase: 'unchecked',
  }) as Recursion;
  const known = recursion.largeParts?.get(input);
  if (known?.step === step) {
    const { phase } = recursion;
    if (phase === 'dry run') return walk.count(known.size) ? known.output : FAILED;
    const isDue = phase === 'unchecked' && values - recursion.valuesAtStart > VALUES_BEFORE_DRY_RUN;
    if (isDue && !dryRun(recursion, walk)) return FAILED;
  }
  const output = step(input, walk);
  const size = walk.values - values - (walk.discarded - discarded);
  if (size > LARGE_PART && output !== FAILED) {
    (recursion.largeParts ??= new Map()).set(input, { step, output, size });
  }
  walk.recursion = outer;
  return output;
}

/** For generated code: the state that `guardExpansion` gives its outermost call. */
export function startRecursion(
  step: Step,
  input: unknown,
  valuesAtStart: number,
): Recursion | undefined {
  return isObject(input) ? { step, input, valuesAtStart, phase: 'unchecked' } : undefined;
}

/** For generated code: notes a part of more than `LARGE_PART` values, as `guardExpansion` does. */
export function rememberPart(
  step: Step,
  input: unknown,
  output: unknown,
  size: number,
  walk: Walk,
): void {
  if (!isObject(input) || output === FAILED) return;
  ((walk.recursion as Recursion).largeParts ??= new Map()).set(input, { step, output, size });
}
