import type { CompiledCall } from '../compiler/compile.js';
import type { Direction, Node } from '../interpreter/node.js';
import { DEFAULTS, type Settings } from '../model/settings.js';
import { engine } from './codegen.js';
import type { CachingPlan } from './plan.js';
import { Runner, type Outcome } from './runner.js';

const AS_IS = { defaults: false, asIs: true, hasFixedLimits: true };

/** The runner that a shape keeps for one direction. Its code is specialised for its settings. */
class SpecialisedRunner extends Runner {
  protected override entryOf(plan: CachingPlan): CompiledCall | undefined {
    return plan.entry(this.node, this.settings);
  }
}

function addRunner(node: Node, direction: Direction): Runner {
  const settings = direction === 'copy' ? { ...node.settings, ...AS_IS } : node.settings;
  return (node.runners[direction] = new SpecialisedRunner(node, direction, settings));
}

/** A shape's own runner for a direction. `'copy'` checks whether a value is already rich. */
export function runnerOf(node: Node, direction: Direction): Runner {
  const { runners } = node;
  // Accessed by name, because V8 is slow to read a computed key.
  const known =
    direction === 'conform'
      ? runners.conform
      : direction === 'simplify'
        ? runners.simplify
        : runners.copy;
  return (known as Runner | undefined) ?? addRunner(node, direction);
}

/** A runner that has these settings for all its calls. */
export function runnerWith(node: Node, direction: Direction, settings: Settings): Runner {
  return settings === node.settings
    ? runnerOf(node, direction)
    : new Runner(node, direction, settings);
}

/** Creates a function that runs any shape with per-call options. */
export function runningWithOptions(
  direction: Direction,
): (node: Node, input: unknown, settings: Settings) => Outcome {
  const runners = new WeakMap<Node, Runner>();
  // A loop passes the same shape repeatedly, so caching it skips the lookup of its code.
  let latestNode: Node | undefined;
  let latestEntry: CompiledCall | undefined;

  const lookUpAndRun = (node: Node, input: unknown, settings: Settings): Outcome => {
    let runner = runners.get(node);
    if (!runner) runners.set(node, (runner = new Runner(node, direction, DEFAULTS)));
    latestNode = node;
    latestEntry = runner.generated;
    return runner.run(input, settings);
  };
  return (node, input, settings) =>
    node === latestNode && latestEntry !== undefined && engine.mayGenerate
      ? latestEntry(input, settings)
      : lookUpAndRun(node, input, settings);
}
