import type { Fault } from '../errors/fault.js';
import type { Path } from '../errors/issue.js';
import type { Walk } from './walk.js';

/** Maps a fault's path in the current value to its path in the input. */
export type Relocate = (path: Path, fault: Fault) => Path;

/**
 * Runs some steps and corrects the paths of their faults, including later faults from async checks.
 */
export function relocating(walk: Walk, relocate: Relocate, run: () => unknown): unknown {
  const move = (fault: Fault, outerSteps: number): Fault => {
    const inner = fault.steps.splice(0, fault.steps.length - outerSteps).reverse();
    fault.steps.unshift(...relocate(inner, fault).toReversed());
    return fault;
  };
  const { faults, asyncChecks = [] } = walk;
  const [firstFault, firstCheck] = [faults.length, asyncChecks.length];
  // The fault of an async check has its whole path from the start.
  const depth = walk.scope?.frames.length ?? 0;
  const output = run();
  for (const fault of faults.slice(firstFault)) move(fault, 0);
  for (const check of asyncChecks.splice(firstCheck)) {
    asyncChecks.push(() => check().then((fault) => fault && move(fault, depth)));
  }
  return output;
}
