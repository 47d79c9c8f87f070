import type { Download } from '../messages.js';
import { element } from './dom.js';

/** The browser reads the URL after the click has returned. */
const URL_LIFETIME = 60_000;

/** Hands a download to the browser, under a name that is derived from the input's. */
export function save(blob: Blob, inputName: string, what: Download): void {
  const stem = inputName.replace(/\.\w+$/, '');
  const name = what === 'rejects' ? `${stem}.rejects.ndjson` : `${stem}.clean.${what}`;
  const href = URL.createObjectURL(blob);
  element('a', { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, URL_LIFETIME);
}
