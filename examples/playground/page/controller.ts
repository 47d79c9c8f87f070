import type { Download, Failure, Input, Report } from '../messages.js';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { cancelJob, startJob } from './jobs.js';
import { showNotes } from './notes.js';
import { readOptions, resetOptions } from './options-form.js';
import { formatCount, formatNumber } from './quantities.js';
import { showReport } from './report-view.js';
import { FIRST_SAMPLE, type Sample } from './samples.js';
import { save } from './save.js';
import { showFile, showProgress, showStatus, type Status } from './status-view.js';
import { selectTab } from './tabs.js';

/** The pause in typing after which the definition runs, in milliseconds. */
const TYPING_PAUSE = 300;

function countsOf({ cleanCount, rejectCount }: Report): string {
  return `${formatCount(cleanCount, 'clean record')}, ${formatNumber(rejectCount)} rejected`;
}

function statusOf(report: Report): Status {
  if (report.fatal === undefined) return { text: `${countsOf(report)}.`, isComplete: true };
  return {
    text: `Reading ended early, after ${countsOf(report)}. Downloads need the whole file.`,
    failure: { about: 'input', message: report.fatal },
  };
}

/** Decides which job follows each action of the user, and shows the job's results. */
export class Controller {
  readonly #editor = new Editor(byId('editor'), () => {
    this.#edited();
  });
  #opened = FIRST_SAMPLE;
  /** The editor's text differs from this once the user has changed it. */
  #inferredCode = '';
  /** The status to show if the user stops the work. It is set only while there is work. */
  #statusIfStopped: Status | undefined;
  #status: Status = { text: '' };
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Starts afresh with another file. */
  open(opened: Sample): void {
    this.#opened = opened;
    this.#inferredCode = '';
    this.#editor.code = opened.code ?? '';
    resetOptions();
    showFile(opened);
    showNotes([]);
    showReport(undefined);
    selectTab(opened.code ? 'rejects' : 'records');
    if (opened.code) this.#check();
    else this.infer();
  }

  /** Replaces the definition with an inferred one, and runs it. */
  infer(): void {
    this.#begin('Inferring a definition…', {
      text: 'Stopped before a definition was inferred.',
      isStale: true,
    });
    startJob(
      { type: 'infer', input: this.#input },
      {
        onProgress: showProgress,
        onFailure: (failure) => {
          showNotes([]);
          this.#fail('No definition could be inferred.', failure);
        },
        onDone: ({ code, notes }) => {
          this.#editor.code = code;
          this.#inferredCode = this.#editor.code;
          showNotes(notes);
          this.#check();
        },
      },
    );
  }

  /** Infers again for new options, unless that would overwrite the user's changes. */
  applyOptions(): void {
    if (['', this.#inferredCode].includes(this.#editor.code)) this.infer();
    else this.#check();
  }

  /** Stops the work, or starts it again if there is none. */
  stopOrRun(): void {
    if (this.#statusIfStopped) this.#setStatus(this.#statusIfStopped);
    else if (this.#editor.code === '') this.infer();
    else this.#check();
  }

  /** Saves all the clean records or all the rejects. */
  download(what: Download): void {
    const before = { ...this.#status, failure: undefined };
    const input = this.#input;
    this.#begin('Preparing the download…', before);
    startJob(
      { type: 'download', input, code: this.#editor.code, what },
      {
        onProgress: showProgress,
        onFailure: ({ about, message }) => {
          this.#setStatus({
            ...before,
            failure: { about, message: `Nothing was saved. ${message}` },
          });
        },
        onDone: (blob) => {
          save(blob, input.file.name, what);
          this.#setStatus(before);
        },
      },
    );
  }

  get #input(): Input {
    return { file: this.#opened.file, options: readOptions() };
  }

  #edited(): void {
    this.#beginCheck();
    this.#timer = setTimeout(() => {
      this.#check();
    }, TYPING_PAUSE);
  }

  #beginCheck(): void {
    this.#begin('Checking the records…', { text: 'Stopped before any result.', isStale: true });
  }

  #check(): void {
    this.#beginCheck();
    const show = (report: Report): void => {
      showFile(this.#opened, report.format);
      showReport(report);
    };
    startJob(
      { type: 'check', input: this.#input, code: this.#editor.code },
      {
        onProgress: showProgress,
        onReport: (report) => {
          show(report);
          const text = `Stopped after ${countsOf(report)}. Downloads need the whole file.`;
          this.#statusIfStopped = { text };
        },
        onFailure: (failure) => {
          const isMistake = failure.about === 'definition';
          this.#fail(isMistake ? 'The definition has a mistake.' : 'The check failed.', failure);
        },
        onDone: (report) => {
          show(report);
          this.#setStatus(statusOf(report));
        },
      },
    );
  }

  #begin(text: string, statusIfStopped: Status): void {
    this.#setStatus({ text, isBusy: true });
    this.#statusIfStopped = statusIfStopped;
  }

  #fail(text: string, failure: Failure): void {
    this.#setStatus({ text, failure, isStale: true });
  }

  /** Cancels any work, so that nothing older can replace this status. */
  #setStatus(status: Status): void {
    cancelJob();
    clearTimeout(this.#timer);
    this.#statusIfStopped = undefined;
    this.#status = status;
    showStatus(status);
  }
}
