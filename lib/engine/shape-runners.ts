import type { Entry } from '../compiler/compile.js';
import type { Direction, Node } from '../interpreter/node.js';
import { DEFAULTS, type Settings } from '../model/settings.js';
import type { CachingPlan } from './plan.js';
import { Runner, type Outcome } from './runner.js';

const AS_IS: Settings = { ...DEFAULTS, defaults: false, asIs: true, hasFixedLimits: true };

/** The runner that a shape keeps for one direction. Its code is specialised for its settings. */
class SharedRunner extends Runner {
  /** Serves the calls that have options, whatever they are. */
  #flexible: Runner | undefined;

  /** Takes an input through the shape, with the options of a call. */
  runOnce(input: unknown, settings: Settings): Outcome {
    if (settings === DEFAULTS) return this.run(input);
    return (this.#flexible ??= new Runner(this.node, this.direction, DEFAULTS)).run(
      input,
      settings,
    );
  }

  protected override entryOf(plan: CachingPlan): Entry | undefined {
    return plan.entry(this.node, this.settings);
  }
}

/** A shape's own runner for a direction; `'copy'` asks whether a value is rich already. */
export function runnerOf(node: Node, direction: Direction): SharedRunner {
  const { runners } = node;
  // By name, as V8 is slow to read a key that varies.
  const known =
    direction === 'conform'
      ? runners.conform
      : direction === 'simplify'
        ? runners.simplify
        : runners.copy;
  return (known ??
    (runners[direction] = new SharedRunner(
      node,
      direction,
      direction === 'copy' ? AS_IS : DEFAULTS,
    ))) as SharedRunner;
}

/** A runner that has these settings for all its calls. */
export function runnerWith(node: Node, direction: Direction, settings: Settings): Runner {
  return settings === DEFAULTS ? runnerOf(node, direction) : new Runner(node, direction, settings);
}
