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
import { syntaxErrorIn } from '../module/syntax.js';
import { downloadName } from './file-names.js';
import { cancelJob, PATIENCE_SECONDS, startJob, type Listeners } from './jobs.js';
import { formatCount, formatNumber } from './quantities.js';
import { showReport } from './report-view.js';
import { save } from './save.js';
import { showProgress, showStall, type Status } from './status-view.js';

const STALLED = `No record has finished for ${PATIENCE_SECONDS} seconds. A function in the definition, such as a check, may be in an endless loop.`;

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
  readonly onOpened: (facts: FileFacts) => void;
}

/** Runs one job at a time, and shows its results. */
export class Runner {
  /** The status to show if the user stops the work. It is set only while there is work. */
  #statusIfStopped: Status | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The complete run whose results are on the screen. Every download comes from it. */
  #shown: { readonly input: Input; readonly report: Report } | undefined;
  /** The downloads that have been asked for and not yet saved. They wait for such a run. */
  #wanted: readonly Download[] = [];

  constructor(readonly listeners: RunnerListeners) {}

  /** Whether there is work to stop. */
  get isBusy(): boolean {
    return this.#statusIfStopped !== undefined;
  }

  /** Drops all work and results, as they are about another file. */
  clear(text: string): void {
    this.#shown = undefined;
    this.#wanted = [];
    showReport(undefined);
    this.#setStatus({ text });
  }

  /** Stops the work. */
  stop(): void {
    if (this.#statusIfStopped) this.#end(this.#statusIfStopped);
  }

  /** Declares the results outdated, as a check is about to start. */
  beginCheck(): void {
    this.#shown = undefined;
    this.#begin('Checking the records…', { text: 'Stopped before any result.', isStale: true });
  }

  /** Does that, and calls `next` after a pause, unless other work begins. */
  defer(milliseconds: number, next: () => void): void {
    this.beginCheck();
    this.#timer = setTimeout(next, milliseconds);
  }

  /** Infers a definition. `onFailure` returns whether it has dealt with the failure. */
  infer(
    job: Extract<Job, { type: 'infer' }>,
    onDone: (outcome: Outcomes['infer']) => void,
    onFailure: (failure: Failure) => boolean,
  ): void {
    this.#shown = undefined;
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
    this.beginCheck();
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
          this.#shown = { input, report };
          this.#saveWanted();
        },
      },
    );
  }

  /** Saves all the clean records or all the rejects, as soon as the screen shows them. */
  download(what: Download): void {
    const isWanted = this.#wanted.some((each) => JSON.stringify(each) === JSON.stringify(what));
    if (!isWanted) this.#wanted = [...this.#wanted, what];
    if (!this.isBusy) this.#saveWanted();
  }

  #saveWanted(): void {
    if (!this.#shown) return;
    const { input, report } = this.#shown;
    const [what] = this.#wanted;
    const status = statusOf(report);
    if (!what) {
      this.#setStatus(status);
      return;
    }
    this.#begin('Preparing the download…', status);
    const shown = { cleanCount: report.cleanCount, rejectCount: report.rejectCount };
    this.#start(
      { type: 'download', ...input, what, shown },
      {
        onFailure: (failure) => {
          this.#end({ ...status, failure });
        },
        onDone: (blob) => {
          save(blob, downloadName(input.file.name, what));
          this.#wanted = this.#wanted.slice(1);
          this.#saveWanted();
        },
      },
    );
  }

  #start<J extends Job>(
    job: J,
    listeners: Omit<Listeners<Outcomes[J['type']]>, 'onOpened' | 'onProgress'>,
  ): void {
    const { onOpened } = this.listeners;
    const mistake = syntaxErrorIn(job.code);
    if (mistake) listeners.onFailure(mistake);
    else startJob(job, { ...listeners, onOpened, onProgress: showProgress });
  }

  #begin(text: string, statusIfStopped: Status): void {
    this.#setStatus({ text, isBusy: true });
    this.#statusIfStopped = statusIfStopped;
  }

  #fail(text: string, failure: Failure): void {
    const isMistake = failure.about === 'definition';
    this.#end({ text: isMistake ? 'The definition has a mistake.' : text, failure, isStale: true });
  }

  /** Ends the work without the downloads that are still wanted. */
  #end(status: Status): void {
    const text =
      this.#wanted.length > 0 ? `${status.text} The download was not saved.` : status.text;
    this.#wanted = [];
    this.#setStatus({ ...status, text });
  }

  /** Cancels any work, so that nothing older can replace this status. */
  #setStatus(status: Status): void {
    cancelJob();
    clearTimeout(this.#timer);
    this.#statusIfStopped = undefined;
    this.listeners.onStatus(status);
  }
}
