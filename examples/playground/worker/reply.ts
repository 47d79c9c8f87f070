import type { Reply } from '../messages.js';

/** Sends a message to the page. */
export function reply(message: Reply): void {
  postMessage(message);
}

/** Makes a function that sends at most one message in each interval, and none in the first. */
export function throttledReply(milliseconds: number): (create: () => Reply) => void {
  let last = performance.now();
  return (create) => {
    if (performance.now() - last < milliseconds) return;
    reply(create());
    last = performance.now();
  };
}
