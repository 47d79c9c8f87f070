// The way back to a definition that has been replaced.
import { byId, element, onClick } from './dom.js';
import type { Draft } from './drafts.js';
import type { OpenFile } from './samples.js';

/** A definition that is not in the editor, and the file that was open with it, if the page still has that. */
export interface Earlier {
  readonly draft: Draft;
  readonly opened?: OpenFile | undefined;
}

const menu = byId('earlier-menu', HTMLSelectElement);
let offered: readonly Earlier[] = [];

function showButtons(): void {
  byId('earlier-back').hidden = !offered[menu.selectedIndex]?.opened;
}

/** Offers the earlier definitions, the newest first. */
export function showEarlier(earlier: readonly Earlier[], hasFile: boolean): void {
  offered = earlier;
  byId('earlier').hidden = earlier.length === 0;
  byId('earlier-use').textContent = hasFile ? 'Check this file against it' : 'Edit it';
  menu.replaceChildren(
    ...earlier.map(({ draft: { fileName, isEdited } }) =>
      element('option', {}, isEdited ? `${fileName} (edited)` : fileName),
    ),
  );
  showButtons();
}

/** Calls one of these with the definition that the user has chosen. */
export function onEarlier(
  handlers: Record<'use' | 'back' | 'forget', (earlier: Earlier) => void>,
): void {
  menu.addEventListener('change', showButtons);
  for (const [action, handle] of Object.entries(handlers)) {
    onClick(byId(`earlier-${action}`), () => {
      const chosen = offered[menu.selectedIndex];
      if (chosen) handle(chosen);
    });
  }
}
