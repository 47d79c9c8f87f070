// Failures that no caller can catch. Node would exit with status 1 for the first, which means that some
// records were rejected, and with 13 for the second.
import { messageOf } from '../errors/preview.js';

let crashed: Promise<never> | undefined;

/** Rejects if user code throws outside any call, or waits for something that will never happen. */
export function crash(): Promise<never> {
  return (crashed ??= new Promise((_, reject) => {
    process.on('uncaughtException', (thrown) => {
      reject(new Error(`stopped by an error: ${messageOf(thrown)}`));
    });
    process.on('beforeExit', () => {
      reject(new Error('the definition waits for a promise that never settles'));
    });
  }));
}
