import { Err, Ok, type Result } from 'neverthrow';
import type { CompiledCall } from '../compiler/compile.js';
import type { Fault } from '../errors/fault.js';
import type { StructError } from '../errors/struct-error.js';
import type { Direction, Node } from '../interpreter/node.js';
import { refusalIfRestricted } from '../interpreter/restriction.js';
import { Scope } from '../interpreter/scope.js';
import { FAILED, Walk, type AsyncCheck, type Step } from '../interpreter/walk.js';
import type { Settings } from '../model/settings.js';
import { engine, HOT } from './codegen.js';
import { CachingPlan } from './plan.js';

/** The result of a call. */
export type Outcome = Result<unknown, StructError>;

/** Runs the async checks of one record, and resolves to their faults in order. */
export type RunChecks = (checks: readonly AsyncCheck[]) => Promise<(Fault | undefined)[]>;

/** The result of a call or, if async checks remain, the function that runs them. */
export type MaybePending = Outcome | ((runChecks?: RunChecks) => Promise<Outcome>);

const runAtOnce: RunChecks = (checks) => Promise.all(checks.map((check) => check()));

/** Runs a node's step on an input, and converts the outcome of the walk to a `Result`. */
export function runStep(step: Step, input: unknown, walk: Walk, node: Node): Outcome {
  walk.values = 1;
  try {
    const output = step(input, walk);
    if (output !== FAILED) {
      walk.values = walk.discarded = 0;
      return new Ok(output);
    }
  } catch (thrown) {
    walk.crash(thrown);
  }
  return new Err(walk.toError(node));
}

/**
 * Runs one shape in one direction any number of times, and switches engine as the shape gets hot.
 */
export class Runner {
  /**
   * Its property is set once, so that V8 treats the function as a constant and calls it directly.
   */
  readonly #hot: { generated?: CompiledCall } = {};
  #plan: CachingPlan | undefined;
  /** The engine setting under which the plan is final. */
  #settledFor: string | undefined;
  #entry: CompiledCall | undefined;
  #step: Step | undefined;
  /** Reused between calls, so that valid data allocates only its output. */
  #spare: Walk | undefined;

  constructor(
    readonly node: Node,
    readonly direction: Direction,
    readonly settings: Settings,
  ) {}

  /** The generated function for a whole call, once there is one and while it may be used. */
  get generated(): CompiledCall | undefined {
    return engine.mayGenerate ? this.#hot.generated : undefined;
  }

  /** Runs the shape on an input. */
  run(input: unknown, settings = this.settings): Outcome {
    const { generated } = this;
    return generated ? generated(input, settings) : this.#runCold(input, settings);
  }

  #runCold(input: unknown, settings: Settings): Outcome {
    if (this.#settledFor !== engine.codegen) this.#choosePlan();
    return (this.#entry ??= this.#makeEntry())(input, settings);
  }

  /** A walk that a caller may prepare for `runWith`. */
  newWalk(): Walk {
    const walk = new Walk(this.settings);
    if (this.node.needsScope) walk.scope = new Scope();
    return walk;
  }

  /** Runs the shape on an input, using the given walk. */
  runWith(walk: Walk, input: unknown): Outcome {
    if (this.#settledFor !== engine.codegen) this.#choosePlan();
    return runStep((this.#step ??= this.stepOf(this.#plan as CachingPlan)), input, walk, this.node);
  }

  /** Runs the shape, but leaves its async checks, if it has any, for the caller to start. */
  runSync(input: unknown, given?: Walk): MaybePending {
    if (!given && !this.node.needsScope) return this.run(input);
    const walk = given ?? this.newWalk();
    const checks: AsyncCheck[] = (walk.asyncChecks = []);
    const result = this.runWith(walk, input);
    if (result.isErr() || checks.length === 0) return result;
    return async (runChecks = runAtOnce) => {
      for (const fault of await runChecks(checks)) if (fault) walk.add(fault);
      return walk.faults.length === 0 ? result : new Err(walk.toError());
    };
  }

  /** The step to run. */
  protected stepOf(plan: CachingPlan): Step {
    return plan.step(this.node);
  }

  /** The generated function that does the same with no walk, if there is one. */
  protected entryOf(plan: CachingPlan): CompiledCall | undefined {
    return plan.entry(this.node);
  }

  #choosePlan(): void {
    const { node } = this;
    const plan = CachingPlan.of(this.direction, false, node.needsScope, this.settings.omitDefaults)
      .forPart(node)
      .planFor(node, 1);
    if (plan !== this.#plan) this.#entry = this.#step = undefined;
    this.#plan = plan;
    this.#settledFor = engine.codegen !== 'auto' || node.uses === HOT ? engine.codegen : undefined;
  }

  #makeEntry(): CompiledCall {
    const plan = this.#plan as CachingPlan;
    const refusingStep = refusalIfRestricted(this.node, plan);
    const generated =
      !refusingStep && plan.generated && (this.#hot.generated ?? this.entryOf(plan));
    if (generated) return (this.#hot.generated ??= generated);
    const step = refusingStep ?? this.stepOf(plan);
    return (input, settings) => {
      // A walk with a nonzero count has failed, or is in use by an outer call.
      if (this.#spare?.values !== 0) this.#spare = this.newWalk();
      if (this.#spare.settings !== settings) this.#spare.configure(settings);
      return runStep(step, input, this.#spare, this.node);
    };
  }
}
