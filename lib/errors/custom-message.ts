import { dismissPromise } from '../values/brands.js';
import type { Issue, Message, Messages } from './issue.js';

function textFrom(source: Message | Messages | undefined, issue: Issue): string | undefined {
  try {
    const text: unknown = typeof source === 'function' ? source({ ...issue }) : source;
    if (typeof text === 'string') return text;
    dismissPromise(text);
  } catch {
    // Fall back to the next message, because reading an error must never throw.
  }
  return undefined;
}

/** The issue with its field's custom message, or else the one from the call's `messages` option. */
export function withCustomMessage(
  issue: Issue,
  messages: Messages | undefined,
  own?: Message,
): Issue {
  const message = textFrom(own, issue) ?? textFrom(messages, issue);
  return message === undefined ? issue : { ...issue, message };
}
