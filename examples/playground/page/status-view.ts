// Shows the file's name, the state of the work and its errors, and which buttons apply.
import type { Failure } from '../messages.js';
import { byId } from './dom.js';
import { formatSize } from './quantities.js';
import type { Sample } from './samples.js';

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

/** Shows which file is open. */
export function showFile({ file, credit }: Sample, format?: string): void {
  const facts = [format, formatSize(file.size), credit];
  byId('file-name').textContent = file.name;
  byId('file-facts').textContent = facts.filter(Boolean).join(' · ');
}

/** Shows a status. Only a complete result can be downloaded. */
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
    byId(id).setAttribute('aria-disabled', String(!isComplete));
  }
}

/** Shows how much of the file has been read. */
export function showProgress(fraction: number): void {
  progress.value = fraction;
}
