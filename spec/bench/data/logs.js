// A service's logs, as definitions and as seeded records.
import { choice, datetime, dict, json, loose, str, structDef } from 'structable';
import { randomSequence } from './random.js';

/** The levels of a log. */
export const LEVELS = ['debug', 'info', 'warn', 'error'];

const fixed = () => [datetime('at'), choice('level', LEVELS), str('message')];

/** One entry, with its open-ended parts declared. */
export const Log = structDef(...fixed(), dict('labels', str()), json('context'));

/** One entry, with its open-ended parts kept as unknown keys. */
export const LooseLog = loose(structDef(...fixed()));

/**
 * So many entries of about 240 bytes. They have four sets of labels
 * and five kinds of context, in any combination.
 */
export function logs(count) {
  const { below, oneOf } = randomSequence();
  const hex = () => (2 ** 28 + below(2 ** 30)).toString(16);
  const service = () => ({ app: oneOf('web', 'api', 'billing'), env: oneOf('prod', 'staging') });
  const labels = [
    service,
    () => ({ ...service(), zone: `eu-west-${1 + below(3)}` }),
    () => ({ ...service(), pod: `pod-${hex()}`, version: `2.${below(20)}.${below(9)}` }),
    () => ({ job: oneOf('mailer', 'export'), queue: oneOf('default', 'urgent'), ...service() }),
  ];
  const request = () => ({
    method: oneOf('GET', 'GET', 'POST'),
    path: `/${oneOf('orders', 'users', 'search')}/${below(100_000)}`,
    status: oneOf(200, 200, 200, 304, 404),
    ms: below(90_000) / 100,
  });
  const user = () => ({ id: below(1e6), name: oneOf('Ann', 'Bo', 'Chen', 'Dev', 'Eve', 'Zoë') });
  const events = [
    () => ['request completed', request()],
    () => ['request completed', { ...request(), user: user(), cached: below(2) === 0 }],
    () => [
      `query took ${below(900)} ms`,
      { db: { table: oneOf('orders', 'users'), rows: below(500) }, params: [below(1e4), hex()] },
    ],
    () => [
      'job finished',
      {
        jobId: hex(),
        attempt: 1 + below(3),
        next: null,
        steps: [{ name: 'run', ms: below(5000) }],
      },
    ],
    () => [
      `upstream "${oneOf('stock', 'tax')}" did not answer`,
      { error: { code: 'ETIMEDOUT', retry: true }, request: request() },
    ],
  ];
  let time = 1.7e12;
  return Array.from({ length: count }, () => {
    const [message, context] = oneOf(...events)();
    return {
      at: new Date((time += below(500))).toISOString(),
      level: oneOf('info', 'info', 'info', ...LEVELS),
      message,
      labels: oneOf(...labels)(),
      context,
    };
  });
}

/** An entry whose labels have keys that no other `id` gives. */
export function withNewLabels(log, id) {
  const labels = Object.entries(log.labels).map(([key, value]) => [`${key}.${id}`, value]);
  return { ...log, labels: Object.fromEntries(labels) };
}
