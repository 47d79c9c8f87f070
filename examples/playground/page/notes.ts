import { byId, element, onClick } from './dom.js';
import { revealerOf } from './options-form.js';

const MAX_NOTES = 50;

function flagButton(flag: string): Node | string {
  const reveal = revealerOf(flag);
  if (!reveal) return flag;
  const button = element(
    'button',
    { type: 'button', class: 'flag', title: 'Set this option' },
    flag,
  );
  onClick(button, reveal);
  return button;
}

function noteItem(note: string): HTMLElement {
  // The captured flags are at the odd indexes.
  const parts = note.split(/(--[a-z]+(?:-[a-z]+)*)/);
  return element('li', {}, ...parts.map((part, index) => (index % 2 ? flagButton(part) : part)));
}

/** Lists the notes of an inference. A flag in a note is a button that leads to its option. */
export function showNotes(notes: readonly string[]): void {
  const shown = notes.slice(0, MAX_NOTES);
  if (notes.length > MAX_NOTES) shown.push('The other notes are comments in the definition.');
  byId('notes').replaceChildren(...shown.map(noteItem));
}
