import type { Result } from 'neverthrow';
import { CheckLimiter } from '../engine/check-limiter.js';
import type { Outcome, Runner } from '../engine/runner.js';
import { runnerWith } from '../engine/shape-runners.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { PIPELINE_OPTIONS, settingsOf, type PipelineOptions } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import { isFatal, attachPosition } from './batch.js';

type Controller = TransformStreamDefaultController<Outcome>;

/** The most records that wait for their results, whatever the `concurrency`. */
const MAX_WAITING = 16_384;

/** The transformer of `conformStream`. */
class ConformTransformer {
  readonly #runner: Runner;
  readonly #limiter: CheckLimiter;
  /** The records that have not been output, in order. */
  readonly #waiting: { outcome?: Outcome }[] = [];
  #outputCount = 0;
  /** No value is accepted while this many records wait. With 1, they must all be output first. */
  #maxWaiting: number;
  #hasEnded = false;
  #wake: (() => void) | undefined;

  constructor(runner: Runner) {
    this.#runner = runner;
    this.#limiter = new CheckLimiter(runner.settings);
    this.#maxWaiting = Math.min(runner.settings.concurrency ?? 1, MAX_WAITING);
  }

  transform(value: unknown, controller: Controller): Promise<void> | undefined {
    const result = this.#limiter.runChecks(this.#runner.runSync(value));
    if (result instanceof Promise) {
      const record: { outcome?: Outcome } = {};
      this.#waiting.push(record);
      void result.then((outcome) => {
        record.outcome = outcome;
        this.#outputFinished(controller);
      });
    } else if (this.#waiting.length === 0) this.#output(result, controller);
    else {
      this.#waiting.push({ outcome: result });
      if (isFatal(result)) this.#maxWaiting = 1;
    }
    return this.#waiting.length >= this.#maxWaiting ? this.#waitForRoom() : undefined;
  }

  flush(): Promise<void> {
    this.#maxWaiting = 1;
    return this.#waitForRoom();
  }

  cancel(): void {
    this.#hasEnded = true;
    this.#limiter.stop();
    this.#wake?.();
  }

  async #waitForRoom(): Promise<void> {
    while (!this.#hasEnded && this.#waiting.length >= this.#maxWaiting) {
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }

  #outputFinished(controller: Controller): void {
    for (let outcome; !this.#hasEnded && (outcome = this.#waiting[0]?.outcome);) {
      this.#waiting.shift();
      try {
        this.#output(outcome, controller);
      } catch {
        // The stream was cancelled, on a host that does not call `cancel`.
        this.cancel();
      }
    }
    this.#wake?.();
  }

  #output(outcome: Outcome, controller: Controller): void {
    controller.enqueue(attachPosition(outcome, { record: ++this.#outputCount }));
    if (!isFatal(outcome)) return;
    controller.terminate();
    this.cancel();
  }
}

/**
 * Creates a web `TransformStream` that validates and converts each value, and outputs its `Result`.
 */
export function conformStream<S extends Shape>(
  shape: S,
  options?: PipelineOptions,
): TransformStream<unknown, Result<Infer<S>, StructError>> {
  const node = nodeOf(shape, 'conformStream');
  const settings = settingsOf('conformStream', options, node.settings, PIPELINE_OPTIONS);
  return new TransformStream(new ConformTransformer(runnerWith(node, 'conform', settings)));
}
