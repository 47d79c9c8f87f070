// The entry point of the Worker.
import type { Job, Outcomes } from '../messages.js';
import { check } from './check.js';
import { download } from './download.js';
import { failureOf } from './failure.js';
import { infer } from './infer.js';
import { reply } from './reply.js';

function run(job: Job): Promise<Outcomes[Job['type']]> {
  if (job.type === 'infer') return infer(job, job.name, job.detected);
  if (job.type === 'check') return check(job);
  return download(job, job.what, job.expected);
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  run(data).then(
    (outcome) => {
      reply({ type: 'done', outcome });
    },
    (thrown: unknown) => {
      reply({ type: 'failed', failure: failureOf(thrown) });
    },
  );
});
