// The reading options. Each control is named after the command's flag, which the notes mention.
import type { ReadingOptions } from '../messages.js';
import { byId } from './dom.js';

const form = byId('options', HTMLFormElement);

/** The options as they are set now. The Worker parses them. */
export function readOptions(): ReadingOptions {
  const entries = [...new FormData(form)] as [string, string][];
  return Object.fromEntries(entries.filter(([, text]) => text !== ''));
}

function showCount(): void {
  const count = Object.keys(readOptions()).length;
  byId('options-count').textContent = count > 0 ? `${count} set` : '';
}

/** Puts every option back to its default. */
export function resetOptions(): void {
  form.reset();
  showCount();
}

/** Calls a function whenever the user has changed an option. */
export function onOptionsChange(handle: () => void): void {
  form.addEventListener('change', () => {
    showCount();
    handle();
  });
}

/** A function that reveals the control of a flag such as `nulls`, if the form has one. */
export function revealerOf(flag: string): (() => void) | undefined {
  const control = form.elements.namedItem(flag);
  if (!(control instanceof HTMLElement)) return undefined;
  return () => {
    byId('options-panel', HTMLDetailsElement).open = true;
    control.focus();
  };
}
