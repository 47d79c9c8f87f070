// The reading options. Each control is named after the command's flag, which the notes mention.
import type { ReadingOptions } from '../messages.js';
import { byId } from './dom.js';

const form = byId('options', HTMLFormElement);

/** Parses a path such as `data.pages[0].rows`, with or without the quotes that a note gives it. */
function parsePath(text: string): (string | number)[] {
  const steps = text.replace(/^(['"])(.*)\1$/, '$2').matchAll(/\[(\d+)\]|[^.[\]]+/g);
  return [...steps].map(([key, index]) => (index === undefined ? key : Number(index)));
}

function parseWords(text: string): string[] {
  return text.split(',').map((word) => word.trim().replace(/^"(.*)"$/, '$1'));
}

/** The options as they are set now. The library checks their values. */
export function readOptions(): ReadingOptions {
  const data = new FormData(form);
  const text = (name: string): string | undefined => (data.get(name) as string) || undefined;
  const parsed = <T>(name: string, parse: (text: string) => T): T | undefined => {
    const value = text(name)?.trim();
    return value ? parse(value) : undefined;
  };
  return {
    from: text('from') as ReadingOptions['from'],
    encoding: text('encoding'),
    at: parsed('at', parsePath),
    delimiter: text('delimiter')?.replace('\\t', '\t'),
    header: parsed('no-header', () => false),
    dateOrder: text('date-order') as ReadingOptions['dateOrder'],
    decimal: text('decimal') as ReadingOptions['decimal'],
    locale: parsed('locale', String),
    nulls: parsed('nulls', parseWords),
    skipRows: parsed('skip-rows', Number),
    skipFooter: parsed('skip-footer', Number),
  };
}

function showCount(): void {
  const count = Object.values(readOptions()).filter((value) => value !== undefined).length;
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

/** A function that reveals the control of a flag such as `--nulls`, if the form has one. */
export function revealerOf(flag: string): (() => void) | undefined {
  const control = form.elements.namedItem(flag.slice('--'.length));
  if (!(control instanceof HTMLElement)) return undefined;
  return () => {
    byId('options-panel', HTMLDetailsElement).open = true;
    control.focus();
  };
}
