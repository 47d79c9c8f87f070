import { element } from './dom.js';

/** The browser reads the URL after the click has returned. */
const URL_LIFETIME = 60_000;

/** Hands a download to the browser. */
export function save(content: Blob | string, name: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, URL_LIFETIME);
}
