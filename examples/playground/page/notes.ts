import type { Note } from '../messages.js';
import { byId, element, onClick } from './dom.js';
import { revealerOf } from './options-form.js';

const MAX_NOTES = 50;

function partOf({ text, flag }: Note[number]): Node | string {
  const reveal = flag && revealerOf(flag);
  if (!reveal) return text;
  const button = element(
    'button',
    { type: 'button', class: 'flag', title: 'Set this option' },
    text,
  );
  onClick(button, reveal);
  return button;
}

/** Lists the notes of an inference. A flag in a note is a button that leads to its option. */
export function showNotes(notes: readonly Note[]): void {
  const shown = notes.slice(0, MAX_NOTES);
  if (notes.length > MAX_NOTES) {
    shown.push([{ text: 'The other notes are comments in the definition.' }]);
  }
  byId('notes').replaceChildren(...shown.map((note) => element('li', {}, ...note.map(partOf))));
}
