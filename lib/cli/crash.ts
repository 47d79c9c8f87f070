// Failures that no caller can catch. Node would exit with status 1 for an uncaught exception, but that
// status means that some records were rejected.
import { messageOf } from '../errors/preview.js';
import { COULD_NOT_RUN } from './status.js';
import { complain } from './terminal.js';

function abandon({ message }: Error): never {
  complain(message);
  process.exit(COULD_NOT_RUN);
}

let onCrash: (error: Error) => void = abandon;

/** Ends the command if user code throws outside any call, or waits for something that will never happen. */
export function watchForCrashes(): void {
  process.on('uncaughtException', (thrown) => {
    onCrash(new Error(`stopped by an error: ${messageOf(thrown)}`));
  });
  process.on('beforeExit', () => {
    onCrash(new Error('the definition waits for a promise that never settles'));
  });
}

/** Waits for some work. A crash meanwhile rejects this instead, so that the caller can report it. */
export async function rejectingOnCrash<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await new Promise((resolve, reject) => {
      onCrash = reject;
      work().then(resolve, reject);
    });
  } finally {
    onCrash = abandon;
  }
}
