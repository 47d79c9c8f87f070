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
