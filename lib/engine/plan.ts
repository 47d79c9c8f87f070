import { compileCall, compileStep, type CompiledCall } from '../compiler/compile.js';
import { fieldStep } from '../interpreter/field-step.js';
import type { Direction, Node, Plan } from '../interpreter/node.js';
import { deferredStep, type Step } from '../interpreter/walk.js';
import type { Settings } from '../model/settings.js';
import { warm } from './codegen.js';

const plans: Record<Direction, CachingPlan[]> = { conform: [], simplify: [], copy: [] };

/**
 * Creating a step creates the steps of its parts, which would overflow the stack for a deep shape.
 */
const MOST_STEPS_IN_PROGRESS = 32;
let stepsInProgress = 0;

/** A plan for either engine, with a cache of the functions that it has created. */
export class CachingPlan implements Plan {
  readonly #steps = new WeakMap<Node, Step>();
  readonly #entries = new WeakMap<Node, CompiledCall | undefined>();

  private constructor(
    readonly direction: Direction,
    readonly generated: boolean,
    readonly scoped: boolean,
    readonly omitsDefaults: boolean,
  ) {}

  /** The shared plan with these properties. */
  static of(
    direction: Direction,
    generated: boolean,
    scoped: boolean,
    omitsDefaults = false,
  ): CachingPlan {
    const index = Number(omitsDefaults) * 4 + Number(generated) * 2 + Number(scoped);
    return (plans[direction][index] ??= new CachingPlan(
      direction,
      generated,
      scoped,
      omitsDefaults,
    ));
  }

  with({
    direction = this.direction,
    generated = this.generated,
    scoped = this.scoped,
  }: Parameters<Plan['with']>[0]): CachingPlan {
    const omitsDefaults = this.omitsDefaults && direction === 'simplify';
    return CachingPlan.of(direction, generated, scoped, omitsDefaults);
  }

  planFor(node: Node, uses: number): CachingPlan {
    return CachingPlan.of(this.direction, warm(node, uses), this.scoped, this.omitsDefaults);
  }

  forPart(node: Node): CachingPlan {
    // A hook expects the whole simple value, and some kinds need it to read back the same.
    if (
      this.omitsDefaults &&
      (node.definition.write ?? node.definition.read ?? node.kind.mustWriteDefaults?.())
    ) {
      return CachingPlan.of(this.direction, this.generated, this.scoped, false);
    }
    // If the output is rich, a part has nothing else to add to the scope.
    const dropsScope = this.scoped && this.direction !== 'simplify' && !node.needsScope;
    return dropsScope ? this.with({ scoped: false }) : this;
  }

  step(node: Node): Step {
    let step = this.#steps.get(node);
    if (!step) {
      const plan = this.forPart(node);
      step = plan === this ? this.#makeStep(node) : plan.step(node);
      this.#steps.set(node, step);
    }
    return step;
  }

  /** The generated function for a whole call, if possible. One function serves all options. */
  entry(node: Node, fixed?: Settings): CompiledCall | undefined {
    if (!this.generated || this.scoped) return undefined;
    if (fixed) return compileCall(node, this, fixed);
    if (!this.#entries.has(node)) this.#entries.set(node, compileCall(node, this, undefined));
    return this.#entries.get(node);
  }

  #makeStep(node: Node): Step {
    if (stepsInProgress >= MOST_STEPS_IN_PROGRESS) return deferredStep(() => this.#makeStep(node));
    stepsInProgress++;
    try {
      return (this.generated && compileStep(node, this)) || fieldStep(node, this);
    } finally {
      stepsInProgress--;
    }
  }
}
