import { Err, Ok, type Result } from 'neverthrow';
import type { StructError } from '../errors/struct-error.js';
import { engine, HOT } from './engine.js';
import type { Node } from './node.js';
import { Plan, type Direction } from './plan.js';
import { Scope } from './scope.js';
import { DEFAULTS, type Settings } from './settings.js';
import { FAILED, Walk, type Step } from './walk.js';

/** What a walk comes to. */
export type Outcome = Result<unknown, StructError>;

/** Runs one shape in one direction with one set of options, any number of times. */
export class Runner {
  #step: Step | undefined;
  /** The engine setting under which the step is final. */
  #settledFor: string | undefined;
  /**
   * Used again and again, so that good data allocates only its output. One that has failed is
   * spent.
   */
  #spare: Walk | undefined;

  constructor(
    readonly node: Node,
    readonly direction: Direction,
    readonly settings: Settings,
  ) {}

  /** Takes an input through the shape. */
  run(input: unknown): Outcome {
    // A getter of the input may call this runner again, while the spare walk is counting.
    if (this.#spare?.values !== 0) this.#spare = this.newWalk();
    return this.runWith(this.#spare, input);
  }

  /** A walk that a caller may prepare for `runWith`. */
  newWalk(): Walk {
    const walk = new Walk(this.settings);
    if (this.node.needsScope) walk.scope = new Scope();
    return walk;
  }

  /** Takes an input through the shape on a given walk. This is where a walk becomes a `Result`. */
  runWith(
    walk: Walk,
    input: unknown,
    step = this.#settledFor === engine.codegen ? (this.#step as Step) : this.#choose(walk),
  ): Outcome {
    walk.values = 1;
    try {
      const output = step(input, walk);
      if (output !== FAILED) {
        walk.values = 0;
        return new Ok(output);
      }
    } catch (thrown) {
      walk.crash(thrown);
    }
    return new Err(walk.toError());
  }

  /** The same, with the `checkAsync`s run side by side. Gives a promise only if there are any. */
  runWaiting(input: unknown, walk = this.newWalk()): Outcome | Promise<Outcome> {
    walk.waiting = [];
    const result = this.runWith(walk, input);
    if (result.isErr() || walk.waiting.length === 0) return result;
    return Promise.all(walk.waiting.map((check) => check())).then((faults) => {
      for (const fault of faults) if (fault) walk.add(fault);
      return walk.faults.length === 0 ? result : new Err(walk.toError());
    });
  }

  /** The step to run. */
  protected stepOf(plan: Plan): Step {
    return plan.step(this.node);
  }

  #choose(walk: Walk): Step {
    const { node } = this;
    const plan = Plan.of(this.direction, false, walk.scope !== undefined).suiting(node, 1);
    this.#step = this.stepOf(plan);
    this.#settledFor = engine.codegen !== 'auto' || node.uses === HOT ? engine.codegen : undefined;
    return this.#step;
  }
}

const AS_IS: Settings = { ...DEFAULTS, defaults: false, asIs: true, hasFixedLimits: true };

/**
 * The runner of a direction; `'copy'` asks if a value is rich already. Without options it is kept.
 */
export function runnerOf(node: Node, direction: Direction, settings = DEFAULTS): Runner {
  if (settings !== DEFAULTS) return new Runner(node, direction, settings);
  return (node.runners[direction] ??= new Runner(
    node,
    direction,
    direction === 'copy' ? AS_IS : DEFAULTS,
  ));
}
