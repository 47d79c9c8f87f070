// `readNdjson` on records whose keys or depth the definition leaves open, and on large definitions.
import { conformOrThrow } from 'structable';
import { inferDefinition } from 'structable/infer';
import { mapValues } from '../data/definitions.js';
import { logs, withNewLabels } from '../data/logs.js';
import { sourceOf } from '../timing/measure-streams.js';
import { ndjsonOf, webhooks } from './inputs.js';
import { ndjsonRuns } from './ndjson.js';
import { OPEN_CONTESTANTS } from './open-definitions.js';
import { readings, surveys, threads } from './open-inputs.js';

function reading(name, records, bar) {
  const runs = ndjsonRuns(OPEN_CONTESTANTS[name](), sourceOf(ndjsonOf(records)));
  return { bar, count: records.length, runs };
}

/** The aim of such a work is set against Zod. Sury checks a record without copying it. */
const againstZod = (work) => ({ ...work, onlyShown: /^Sury/ });

/** Every run gets keys of its own, as V8 too remembers the keys that any contestant has read. */
function newKeys() {
  const records = logs(5000).map((log, n) => withNewLabels(log, `${n}.RUN`));
  const text = ndjsonOf(records);
  let source = sourceOf(text);
  let run = 100;
  return {
    bar: 0.8,
    count: records.length,
    beforeRun: () => (source = sourceOf(text.replaceAll('RUN', run++))),
    runs: ndjsonRuns(OPEN_CONTESTANTS.log(), () => source()),
  };
}

/** The works on open-ended JSON, as a group. */
export const OPEN_WORKS = {
  'open JSON: logs, with dict and json': () => againstZod(reading('log', logs(10_000), 1.6)),
  'open JSON: logs, by a loose struct': () => reading('looseLog', logs(10_000), 1.3),
  'open JSON: comment trees': () => againstZod(reading('thread', threads(3000), 2)),
  'open JSON: tuples and unions': () => reading('reading', readings(10_000)),
  'open JSON: 400 fields': () => reading('survey', surveys(300), 1),
  'open JSON: 400 fields, a tenth absent': () => reading('optionalSurvey', surveys(1200, 0.1), 1),
  'open JSON: keys that never repeat': newKeys,
};

/** The few hundred payloads are repeated to about 25 MB, so that the code is warm, as in other works. */
async function inferred(payloads, times) {
  const records = Array(times).fill(payloads).flat();
  const text = ndjsonOf(records);
  const { shape, readOptions: options } = (await inferDefinition(text))._unsafeUnwrap();
  const peers = { 'JSON.parse': (value) => value };
  const runs = ndjsonRuns({ shape, options, peers }, sourceOf(text));
  // `JSON.parse` alone makes no dates and renames no keys, so that is done for the comparison.
  const comparable = mapValues(runs, (_, library) =>
    library === 'structable' ? undefined : (value) => conformOrThrow(shape, value, options),
  );
  return { bar: 1.2, count: records.length, runs, comparable };
}

const pullRequests = () => webhooks().filter((payload) => 'number' in payload);

/** The works on whole webhooks, by the definition that is inferred from them, as a group. */
export const WEBHOOK_WORKS = {
  'inferred: webhooks of every event': () => inferred(webhooks(), 8),
  'inferred: webhooks of pull requests': () => inferred(pullRequests(), 35),
};
