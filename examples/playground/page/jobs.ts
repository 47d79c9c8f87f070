import type { Failure, Job, Outcomes, Reply, Report } from '../messages.js';

/** The bundle of `worker/main.ts`, which the build inserts. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** The callbacks of a job. None is called after the job has been cancelled. */
export interface Listeners<Outcome> {
  readonly onProgress: (fraction: number) => void;
  readonly onReport?: (report: Report) => void;
  readonly onDone: (outcome: Outcome) => void;
  readonly onFailure: (failure: Failure) => void;
}

let current: Worker | undefined;

/** Ends the current job, even if it is in an endless loop. */
export function cancelJob(): void {
  current?.terminate();
  current = undefined;
}

/** Cancels the current job, and runs another in a new Worker, which no earlier code has changed. */
export function startJob<J extends Job>(job: J, listeners: Listeners<Outcomes[J['type']]>): void {
  cancelJob();
  const worker = (current = new Worker(WORKER_URL));
  const receive = (reply: Reply): void => {
    if (worker !== current) return;
    if (reply.type === 'done' || reply.type === 'failed') cancelJob();
    if (reply.type === 'progress') listeners.onProgress(reply.fraction);
    if (reply.type === 'report') listeners.onReport?.(reply.report);
    if (reply.type === 'done') listeners.onDone(reply.outcome as Outcomes[J['type']]);
    if (reply.type === 'failed') listeners.onFailure(reply.failure);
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
