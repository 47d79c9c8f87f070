// The ways to give the page a file: pick, drop and paste.
import { byId, onClick } from './dom.js';

type Open = (file: File) => void;

/** The name of a file that is pasted text. */
export const PASTED = 'pasted text';

function pastedFile(text: string): File {
  return new File([text], PASTED);
}

function acceptPicked(open: Open): void {
  const picker = byId('picker', HTMLInputElement);
  onClick(byId('choose'), () => {
    picker.click();
  });
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    if (file) open(file);
    // Otherwise, choosing the same file again would not be a change.
    picker.value = '';
  });
}

function acceptDropped(open: Open): void {
  const { classList } = document.body;
  const handle = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    // The editor would insert the text of the file.
    event.stopPropagation();
    classList.toggle('dragging', event.type === 'dragover');
    const file = event.dataTransfer.files[0];
    if (event.type === 'drop' && file) open(file);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, handle, { capture: true });
  }
}

function acceptPasted(open: Open): void {
  const dialog = byId('paste-dialog', HTMLDialogElement);
  const area = byId('paste-text', HTMLTextAreaElement);
  onClick(byId('paste'), () => {
    area.value = '';
    dialog.showModal();
  });
  onClick(byId('paste-cancel'), () => {
    dialog.close();
  });
  onClick(byId('paste-use'), () => {
    dialog.close();
    open(pastedFile(area.value));
  });
  addEventListener('paste', ({ clipboardData }) => {
    if (!clipboardData || document.activeElement?.closest('input, dialog, .editor')) return;
    // A spreadsheet program copies cells both as text and as a picture.
    const text = clipboardData.getData('text/plain');
    const file = clipboardData.files[0];
    if (file && !file.type.startsWith('image/')) open(file);
    else if (text) open(pastedFile(text));
  });
}

/** Calls `open` with each file that the user picks, drops or pastes. */
export function acceptFiles(open: Open): void {
  acceptPicked(open);
  acceptDropped(open);
  acceptPasted(open);
}
