import type {
  Counts,
  Download,
  Failure,
  FileFacts,
  Input,
  Job,
  Outcomes,
  Report,
} from '../messages.js';
import { syntaxErrorIn } from '../module/syntax-error.js';
import { downloadName } from './file-names.js';
import { cancelJob, TIMEOUT_SECONDS, startJob, type Listeners } from './jobs.js';
import { formatCount, formatNumber } from './quantities.js';
import { showReport } from './views/report.js';
import { save } from './save.js';
import { showProgress, showStall, type Status } from './views/status.js';

const STALLED = `No record has finished for ${TIMEOUT_SECONDS} seconds. A function in the definition, such as a check, may be in an endless loop.`;

function countsOf({ cleanCount, rejectCount }: Counts): string {
  return `${formatCount(cleanCount, 'clean record')}, ${formatNumber(rejectCount)} rejected`;
}

function statusOf(report: Report): Status {
  if (report.fatal === undefined) return { text: `${countsOf(report)}.`, isComplete: true };
  return {
    text: `Reading ended early, after ${countsOf(report)}. Downloads need the whole file.`,
    failure: { about: 'input', message: report.fatal },
  };
}

/** What the rest of the page needs to hear of the work. */
interface RunnerListeners {
  readonly onStatus: (status: Status) => void;
  readonly onFacts: (facts: FileFacts) => void;
}

/** Runs one job at a time, and shows its results. */
export class Runner {
  readonly #listeners: RunnerListeners;
  /** The status to show if the user stops the work. It is set only while there is work. */
  #statusIfStopped: Status | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The complete run whose results are on the screen. Every download comes from it. */
  #completedRun: { readonly input: Input; readonly report: Report } | undefined;
  /** The downloads that have been asked for and not yet saved. They wait for such a run. */
  #pendingDownloads: readonly Download[] = [];

  constructor(listeners: RunnerListeners) {
    this.#listeners = listeners;
  }

  /** Whether there is work to stop. */
  get isBusy(): boolean {
    return this.#statusIfStopped !== undefined;
  }

  /** Drops all work and results, as they are about another file. */
  clear(text: string): void {
    this.#completedRun = undefined;
    this.#pendingDownloads = [];
    showReport(undefined);
    this.#cancelAndShow({ text });
  }

  /** Stops the work. */
  stop(): void {
    if (this.#statusIfStopped) this.#end(this.#statusIfStopped);
  }

  /** Cancels any job, and shows that new results are on their way. */
  invalidate(): void {
    this.#completedRun = undefined;
    this.#begin('Checking the records…', { text: 'Stopped before any result.', isStale: true });
  }

  /** Invalidates the results, and calls `next` after a pause, unless other work begins. */
  debounce(milliseconds: number, next: () => void): void {
    this.invalidate();
    this.#timer = setTimeout(next, milliseconds);
  }

  /** Infers a definition. `onFailure` returns whether it has dealt with the failure. */
  infer(
    job: Extract<Job, { type: 'infer' }>,
    onDone: (outcome: Outcomes['infer']) => void,
    onFailure: (failure: Failure) => boolean,
  ): void {
    this.#completedRun = undefined;
    const stopped = { text: 'Stopped before a definition was inferred.', isStale: true };
    this.#begin('Inferring a definition…', stopped);
    this.#start(job, {
      onDone,
      onFailure: (failure) => {
        if (!onFailure(failure)) this.#fail('No definition could be inferred.', failure);
      },
    });
  }

  /** Checks every record of a file. */
  check(input: Input): void {
    this.invalidate();
    this.#start(
      { type: 'check', ...input },
      {
        onStall: (isStalled) => {
          showStall(isStalled ? STALLED : '');
        },
        onReport: (report) => {
          showReport(report);
          const text = `Stopped after ${countsOf(report)}. Downloads need the whole file.`;
          this.#statusIfStopped = { text };
        },
        onFailure: (failure) => {
          this.#fail('The check failed.', failure);
        },
        onDone: (report) => {
          showReport(report);
          if (report.fatal !== undefined) {
            this.#end(statusOf(report));
            return;
          }
          this.#completedRun = { input, report };
          this.#downloadOrFinish();
        },
      },
    );
  }

  /** Saves all the clean records or all the rejects, as soon as the screen shows them. */
  download(what: Download): void {
    const isPending = this.#pendingDownloads.some(
      (each) => JSON.stringify(each) === JSON.stringify(what),
    );
    if (!isPending) this.#pendingDownloads = [...this.#pendingDownloads, what];
    if (!this.isBusy) this.#downloadOrFinish();
  }

  #downloadOrFinish(): void {
    if (!this.#completedRun) return;
    const { input, report } = this.#completedRun;
    const [what] = this.#pendingDownloads;
    const status = statusOf(report);
    if (!what) {
      this.#cancelAndShow(status);
      return;
    }
    this.#begin('Preparing the download…', status);
    const expected = { cleanCount: report.cleanCount, rejectCount: report.rejectCount };
    this.#start(
      { type: 'download', ...input, what, expected },
      {
        onFailure: (failure) => {
          this.#end({ ...status, failure });
        },
        onDone: (blob) => {
          save(blob, downloadName(input.file.name, what));
          this.#pendingDownloads = this.#pendingDownloads.slice(1);
          this.#downloadOrFinish();
        },
      },
    );
  }

  #start<J extends Job>(
    job: J,
    listeners: Omit<Listeners<Outcomes[J['type']]>, 'onFacts' | 'onProgress'>,
  ): void {
    const { onFacts } = this.#listeners;
    const mistake = syntaxErrorIn(job.code);
    if (mistake) listeners.onFailure(mistake);
    else startJob(job, { ...listeners, onFacts, onProgress: showProgress });
  }

  #begin(text: string, statusIfStopped: Status): void {
    this.#cancelAndShow({ text, isBusy: true });
    this.#statusIfStopped = statusIfStopped;
  }

  #fail(text: string, failure: Failure): void {
    const isMistake = failure.about === 'definition';
    this.#end({ text: isMistake ? 'The definition has a mistake.' : text, failure, isStale: true });
  }

  /** Ends the work without the downloads that are pending. */
  #end(status: Status): void {
    const text =
      this.#pendingDownloads.length > 0
        ? `${status.text} The download was not saved.`
        : status.text;
    this.#pendingDownloads = [];
    this.#cancelAndShow({ ...status, text });
  }

  /** Cancels any work, so that nothing older can replace this status. */
  #cancelAndShow(status: Status): void {
    cancelJob();
    clearTimeout(this.#timer);
    this.#statusIfStopped = undefined;
    this.#listeners.onStatus(status);
  }
}
