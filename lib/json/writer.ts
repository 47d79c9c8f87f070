import type { CompiledCall } from '../compiler/compile.js';
import { Runner, type Outcome } from '../engine/runner.js';
import { wrongType } from '../errors/problem.js';
import type { Node, Plan } from '../interpreter/node.js';
import type { Step } from '../interpreter/walk.js';
import type { Settings } from '../model/settings.js';
import { appendJson, bytePrinterOf, activeWriter } from './byte-printer.js';
import type { JsonBuffer } from './json-buffer.js';
import { printerOf } from './printer.js';
import { writeJson, writingStep, type Write } from './write.js';

type WriterSettings = Settings & { readonly space?: number | string };

/** Can a printer do what this plan and these settings ask? */
function canUsePrinter(plan: Plan, { space, unknownKeys, omitDefaults }: WriterSettings): boolean {
  return plan.generated && !plan.scoped && !space && !omitDefaults && unknownKeys !== 'keep';
}

/** A runner that simplifies, and returns JSON text. */
export class Writer extends Runner {
  protected override entryOf(plan: Plan): CompiledCall | undefined {
    return canUsePrinter(plan, this.settings) ? printerOf(this.node, plan) : undefined;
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

/** A runner that simplifies, and adds the JSON to a buffer. */
export class ByteWriter extends Writer {
  constructor(
    node: Node,
    settings: Settings,
    readonly output: JsonBuffer,
  ) {
    super(node, 'simplify', settings);
  }

  override run(input: unknown): Outcome {
    // A callback of another writer may have called this one.
    const outer = activeWriter.output;
    activeWriter.output = this.output;
    try {
      return super.run(input);
    } finally {
      activeWriter.output = outer;
    }
  }

  protected override entryOf(plan: Plan): CompiledCall | undefined {
    return canUsePrinter(plan, this.settings) ? bytePrinterOf(this.node, plan) : undefined;
  }

  protected override stepOf(plan: Plan): Step {
    return this.writing(plan, appendJson);
  }
}
