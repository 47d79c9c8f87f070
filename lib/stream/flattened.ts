import { closing } from './source.js';

/** The items of some batches, one at a time. Ending it early calls `close` at once. */
export function flattened<T>(batches: AsyncIterable<T[]>, close: () => void): AsyncGenerator<T> {
  let batch: T[] = [];
  let index = 0;
  let waitingCalls = 0;
  let isEnding = false;

  async function* items(): AsyncGenerator<T> {
    for await (batch of batches) for (index = 0; index < batch.length;) yield batch[index++] as T;
  }
  const generator = closing(items(), () => {
    isEnding = true;
    close();
  });

  // Resuming a generator takes several turns of the microtask queue, so it only fetches batches.
  const resume = generator.next.bind(generator);
  generator.next = () => {
    if (waitingCalls === 0 && !isEnding && index < batch.length) {
      return Promise.resolve({ value: batch[index++] as T, done: false });
    }
    waitingCalls++;
    return resume().finally(() => waitingCalls--);
  };
  return generator;
}
