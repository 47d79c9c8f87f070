import type { Failure, FileFacts, Job, Outcomes, Reply, Report } from '../messages.js';

/** The bundle of `worker/main.ts`, which the build inserts. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** How long a Worker may be silent while it runs the user's code. */
export const TIMEOUT_SECONDS = 5;

const ENDLESS: Failure = {
  about: 'definition',
  message: `The definition does not finish: it was stopped after ${TIMEOUT_SECONDS} seconds. Look for an endless loop.`,
};

/** The callbacks of a job. None is called after the job has been cancelled. */
export interface Listeners<Outcome> {
  readonly onFacts: (facts: FileFacts) => void;
  readonly onProgress: (fraction: number) => void;
  readonly onReport?: (report: Report) => void;
  /** The Worker has fallen silent after opening the file, or is heard again. It may only be slow. */
  readonly onStall?: (isStalled: boolean) => void;
  readonly onDone: (outcome: Outcome) => void;
  readonly onFailure: (failure: Failure) => void;
}

let current: Worker | undefined;
let watchdog: ReturnType<typeof setTimeout> | undefined;

function watch(onSilence: (() => void) | undefined): void {
  clearTimeout(watchdog);
  if (onSilence) watchdog = setTimeout(onSilence, TIMEOUT_SECONDS * 1000);
}

/** Ends the current job, even if it is in an endless loop. */
export function cancelJob(): void {
  watch(undefined);
  current?.terminate();
  current = undefined;
}

/** Cancels the current job, and runs another in a new Worker, which no earlier code has changed. */
export function startJob<J extends Job>(job: J, listeners: Listeners<Outcomes[J['type']]>): void {
  cancelJob();
  const worker = (current = new Worker(WORKER_URL));
  const watchReading = (): void => {
    listeners.onStall?.(false);
    watch(() => listeners.onStall?.(true));
  };
  const receive = (reply: Reply): void => {
    if (worker !== current) return;
    switch (reply.type) {
      case 'evaluating':
        watch(() => {
          receive({ type: 'failed', failure: ENDLESS });
        });
        break;
      case 'evaluated':
        watch(undefined);
        break;
      case 'facts':
        watchReading();
        listeners.onFacts(reply.facts);
        break;
      case 'progress':
        watchReading();
        listeners.onProgress(reply.fraction);
        break;
      case 'report':
        watchReading();
        listeners.onReport?.(reply.report);
        break;
      case 'done':
        cancelJob();
        listeners.onDone(reply.outcome as Outcomes[J['type']]);
        break;
      case 'failed':
        cancelJob();
        listeners.onFailure(reply.failure);
    }
  };
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
    receive(data);
  });
  // The Worker catches its own errors, so this one was thrown by a timer of the definition.
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    const message = event.message || 'The Worker could not be started.';
    receive({ type: 'failed', failure: { about: 'definition', message } });
  });
  worker.postMessage(job);
}
