import { setImmediate } from 'node:timers/promises';
import { COULD_NOT_RUN } from './status.js';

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
export async function handlePendingSignals(): Promise<void> {
  // Signals are polled once in each turn of the event loop, and the current turn may be past that.
  await setImmediate();
  await setImmediate();
}
