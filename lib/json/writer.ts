import type { CompiledCall } from '../compiler/compile.js';
import { Runner } from '../engine/runner.js';
import { wrongType } from '../errors/problem.js';
import type { Plan } from '../interpreter/node.js';
import type { Step } from '../interpreter/walk.js';
import type { Settings } from '../model/settings.js';
import { printerOf } from './printer.js';
import { writeJson, writingStep, type Write } from './write.js';

type WriterSettings = Settings & { readonly space?: number | string };

/** A runner that simplifies, and returns JSON text. */
export class Writer extends Runner {
  protected override entryOf(plan: Plan): CompiledCall | undefined {
    const { space, unknownKeys, omitDefaults } = this.settings as WriterSettings;
    const isPrintable =
      plan.generated && !plan.scoped && !space && !omitDefaults && unknownKeys !== 'keep';
    return isPrintable ? printerOf(this.node, plan) : undefined;
  }

  protected override stepOf(plan: Plan): Step {
    const { space } = this.settings as WriterSettings;
    return this.writing(plan, (simple, keyOrder) => writeJson(simple, keyOrder, space));
  }

  /** The step that writes a value, and fails if it is absent. */
  protected writing(plan: Plan, write: Write): Step {
    const { node } = this;
    const step = writingStep(node, plan, write);
    return (value, walk) =>
      step(value, walk) ?? walk.refuse(wrongType(node.kind.expected), undefined);
  }
}
