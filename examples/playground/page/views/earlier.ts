// The way back to a definition that has been replaced.
import { byId, element, onClick } from '../dom.js';
import type { Draft } from '../drafts.js';
import type { HistoryEntry } from '../history.js';

const menu = byId('earlier-menu', HTMLSelectElement);
let offered: readonly HistoryEntry[] = [];

function labelOf({ fileName, isEdited, changedAt }: Draft): string {
  const time = new Date(changedAt).toLocaleString([], { dateStyle: 'short', timeStyle: 'short' });
  return isEdited ? `${fileName} (edited ${time})` : fileName;
}

function showButtons(): void {
  byId('earlier-back').hidden = !offered[menu.selectedIndex]?.loaded;
}

/** Offers the earlier definitions, the newest first. */
export function showEarlier(earlier: readonly HistoryEntry[], hasFile: boolean): void {
  offered = earlier;
  byId('earlier').hidden = earlier.length === 0;
  byId('earlier-use').textContent = hasFile ? 'Check this file against it' : 'Edit it';
  menu.replaceChildren(...earlier.map(({ draft }) => element('option', {}, labelOf(draft))));
  showButtons();
}

/** Calls one of these with the definition that the user has chosen. */
export function onEarlier(
  handlers: Record<'use' | 'back' | 'forget', (entry: HistoryEntry) => void>,
): void {
  menu.addEventListener('change', showButtons);
  for (const [action, handle] of Object.entries(handlers)) {
    onClick(byId(`earlier-${action}`), () => {
      const chosen = offered[menu.selectedIndex];
      if (chosen) handle(chosen);
    });
  }
}
