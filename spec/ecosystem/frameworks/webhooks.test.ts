import { Ajv } from 'ajv';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { conform } from 'structable';
import { fromJsonSchema } from 'structable/schema';

const require = createRequire(import.meta.url);
const schema = require('@octokit/webhooks-schemas') as { definitions: object };
const events = require('@octokit/webhooks-examples') as { examples: object[] }[];
const { fullFormats } = require('ajv-formats/dist/formats') as {
  fullFormats: Record<string, never>;
};

test("every definition of GitHub's webhooks can be imported", () => {
  const names = Object.keys(schema.definitions);
  const properties = Object.fromEntries(
    names.map((name) => [name, { $ref: `#/definitions/${name}` }]),
  );
  const { definitions } = schema;
  assert.ok(names.length > 250);
  assert.ok(fromJsonSchema({ properties, definitions }).isOk());
});

test('the whole schema takes just the example payloads that Ajv does, whole or damaged', () => {
  const Webhook = fromJsonSchema(schema)._unsafeUnwrap();
  const formats = {
    'date-time': fullFormats['date-time'] as never,
    uri: true,
    'uri-template': true,
  } as const;
  const isValid = new Ajv({ strict: false, formats }).compile(schema);
  const payloads = events.flatMap(({ examples }) =>
    examples.flatMap((payload) => [payload, { ...payload, sender: 1 }, { ...payload, more: 1 }]),
  );
  const verdicts = payloads.map((payload) =>
    conform(Webhook, payload, { coerce: false, defaults: false }).isOk(),
  );
  assert.deepEqual(
    verdicts,
    payloads.map((payload) => isValid(payload)),
  );
  assert.ok(verdicts.filter(Boolean).length > 100);
});
