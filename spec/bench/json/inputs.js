// Real records, and the ways in which programs write JSON.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const repeated = (records, count) =>
  Array.from({ length: count }, (_, index) => records[index % records.length]);

const FEED = new URL('../../../examples/data/earthquakes.json', import.meta.url);

/** Features of the USGS earthquake feed, about 710 bytes each. See examples/data/README.md. */
export const features = (count) => repeated(JSON.parse(readFileSync(FEED, 'utf8')), count);

const LONG_TEXT = ['url', 'detail', 'ids', 'sources', 'types', 'title'];

/** Their properties without the long text: flat records of about 290 bytes. */
export const quakes = (count) =>
  features(count).map(({ properties }) =>
    Object.fromEntries(Object.entries(properties).filter(([key]) => !LONG_TEXT.includes(key))),
  );

/** GitHub's example payloads that have a repository and a sender, about 11 kB each. */
export const webhooks = () =>
  createRequire(import.meta.url)('@octokit/webhooks-examples')
    .flatMap(({ examples }) => examples)
    .filter(({ repository, sender }) => repository && sender);

/** An order as a program holds it. */
export function richOrder(simple) {
  const order = JSON.parse(JSON.stringify(simple));
  return Object.assign(order, { id: Number(order.id), createdAt: new Date(order.createdAt) });
}

/** Records as NDJSON. */
export const ndjsonOf = (records) => records.map((record) => `${compact(record)}\n`).join('');

/** As `JSON.stringify` writes it. */
export const compact = (record) => JSON.stringify(record);

/** As `jq` writes it. */
export const indented = (record) => JSON.stringify(record, null, 2);

/** As Python's `json.dumps` writes it: a space after `,` and `:`, and only ASCII. */
export const asPython = (record) =>
  JSON.stringify(record, null, 1)
    .replace(/(,?)\n */g, (_, comma) => comma && ', ')
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** With the keys of every object in alphabetical order. */
export const sorted = (record) =>
  JSON.stringify(record, (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)))
      : value,
  );
