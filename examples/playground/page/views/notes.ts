import type { Note } from '../../messages.js';
import { byId, element, onClick } from '../dom.js';
import { revealControl } from './options-form.js';
import { formatCount } from '../quantities.js';

const MAX_NOTES = 500;

let shown: readonly Note[] | undefined;

function partOf({ text, control }: Note[number]): Node | string {
  if (!control) return text;
  // A button would not wrap with the sentence around it.
  const link = element('a', { href: '#options', title: 'Go to this option' }, text);
  onClick(link, (event) => {
    event.preventDefault();
    revealControl(control);
  });
  return link;
}

/** Lists the notes of an inference. An option in a note is a link to its control. */
export function showNotes(notes: readonly Note[]): void {
  if (notes === shown) return;
  shown = notes;
  const items = notes.slice(0, MAX_NOTES).map((note) => element('li', {}, ...note.map(partOf)));
  const more = notes.length - MAX_NOTES;
  if (more > 0) items.push(element('li', {}, `And ${formatCount(more, 'more note')}.`));
  byId('notes').replaceChildren(...items);
}
