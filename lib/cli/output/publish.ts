// Makes finished outputs visible, unless a signal has interrupted the run.
import { setImmediate } from 'node:timers/promises';
import { COULD_NOT_RUN } from '../status.js';

/** Two steps, so that no file is replaced until there is room for all of them. */
export interface Publishable {
  /** Does the part that may fail for lack of space. It is undone unless `publish` follows. */
  readonly prepare: () => void;
  readonly publish: () => void;
}

/** Publishes the drafts of some finished outputs. A pending signal ends the process first. */
export async function publish(
  outputs: readonly { draft?: Publishable | undefined }[],
): Promise<void> {
  for (const { draft } of outputs) draft?.prepare();
  await handlePendingSignals();
  for (const { draft } of outputs) draft?.publish();
}

/** Runs the `exit` handlers and then re-raises the signal, as a shell expects. */
export function tidyUpOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGALRM', 'SIGXCPU'] as const) {
    process.once(signal, () => {
      process.once('exit', () => process.kill(process.pid, signal));
      process.exit(COULD_NOT_RUN);
    });
  }
}

/**
 * Lets the handler of a signal that has already arrived run. Ctrl-C also ends the producer of a pipe,
 * and Node may report that end of input first.
 */
async function handlePendingSignals(): Promise<void> {
  // Signals are polled once in each turn of the event loop, and the current turn may be past that.
  await setImmediate();
  await setImmediate();
}
