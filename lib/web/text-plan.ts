import type { Node, Plan } from '../interpreter/node.js';
import { deferredStep, type Step } from '../interpreter/walk.js';
import type { Medium } from './medium.js';
import { textStep } from './text-step.js';

const plans = /* @__PURE__ */ new WeakMap<Plan, Map<Medium, TextPlan>>();

/**
 * The plan for conforming text input. Containers ask their plan for the steps of their parts, so
 * each field gets to interpret its own entry, even one that a union or a `dynamic` field chooses.
 */
export class TextPlan implements Plan {
  readonly direction = 'conform';
  readonly generated = false;
  readonly scoped: boolean;
  readonly #steps = new WeakMap<Node, Step>();

  private constructor(
    /** Runs the scalars, on either engine. */
    readonly plain: Plan,
    readonly medium: Medium,
  ) {
    this.scoped = plain.scoped;
  }

  /** The text plan that goes with a plan for conforming. */
  static over(plain: Plan, medium: Medium): TextPlan {
    const byMedium = plans.get(plain) ?? new Map<Medium, TextPlan>();
    const plan = byMedium.get(medium) ?? new TextPlan(plain, medium);
    plans.set(plain, byMedium.set(medium, plan));
    return plan;
  }

  with(changes: Parameters<Plan['with']>[0]): Plan {
    const plain = this.plain.with(changes);
    return plain.direction === 'conform' ? TextPlan.over(plain, this.medium) : plain;
  }

  planFor(): Plan {
    return this;
  }

  forPart(node: Node): TextPlan {
    return TextPlan.over(this.plain.forPart(node), this.medium.forField?.(node) ?? this.medium);
  }

  step(node: Node): Step {
    let step = this.#steps.get(node);
    if (!step) {
      const text = this.forPart(node);
      step = deferredStep(() => textStep(node, { text, plain: text.plain, medium: text.medium }));
      this.#steps.set(node, step);
    }
    return step;
  }
}
