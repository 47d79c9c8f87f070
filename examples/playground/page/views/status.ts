// Shows the file's name, the state of the work and its errors, and which buttons apply.
import { formatNamed } from '../../library.js';
import type { Failure, FileFacts } from '../../messages.js';
import { byId } from '../dom.js';
import { formatSize } from '../quantities.js';
import type { LoadedFile } from '../loaded-file.js';

const progress = byId('progress', HTMLProgressElement);

/** What the page is doing, or how its last job ended. */
export interface Status {
  readonly text: string;
  readonly isBusy?: boolean;
  readonly failure?: Failure | undefined;
  /** The report covers the whole file, with the definition and the options as they are now. */
  readonly isComplete?: boolean;
  /** The report, if one is shown, is from an earlier run. */
  readonly isStale?: boolean;
}

/** Shows which file is open, and the name of the definition if that was made for another file. */
export function showFile(
  loaded: LoadedFile | undefined,
  facts: FileFacts | undefined,
  otherDefinition: string | undefined,
): void {
  const format = loaded?.isRejects ? 'Table of rejects' : formatNamed(facts?.format)?.title;
  const against = otherDefinition && `checked against ${otherDefinition}`;
  const details = loaded ? [format, formatSize(loaded.file.size), loaded.credit, against] : [];
  byId('file-name').textContent = loaded?.file.name ?? 'No file is open';
  byId('file-facts').textContent = details.filter(Boolean).join(' · ');
  byId('run').hidden = !loaded;
  // The columns that a table of rejects adds must not become fields.
  for (const id of ['infer', 'start-over']) byId(id).hidden = !loaded || !!loaded.isRejects;
}

/** Shows a status. Only a complete result can be downloaded, but one may be on its way. */
export function showStatus(status: Status): void {
  const { text, failure, isBusy = false, isComplete = false } = status;
  const isStale = status.isStale === true && !byId('report').hidden;
  const sentences = isStale ? `${text} These results are from an earlier run.` : text;
  // A screen reader would otherwise repeat the status at each keystroke.
  if (byId('status').textContent !== sentences) byId('status').textContent = sentences;
  byId('results').classList.toggle('stale', isStale);
  byId('run').textContent = isBusy ? 'Stop' : 'Run again';
  byId('results').classList.toggle('busy', isBusy);
  progress.removeAttribute('value');
  for (const about of ['definition', 'input']) {
    byId(`${about}-error`).textContent = failure?.about === about ? failure.message : '';
  }
  for (const id of ['download-clean', 'download-rejects']) {
    byId(id).setAttribute('aria-disabled', String(!isComplete && !isBusy));
  }
}

/** Shows how much of the file has been read. */
export function showProgress(fraction: number): void {
  progress.value = fraction;
}

/** Shows a warning about work that goes on, or removes it if it is empty. */
export function showStall(message: string): void {
  byId('definition-error').textContent = message;
}
