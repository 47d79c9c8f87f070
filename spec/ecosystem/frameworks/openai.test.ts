import assert from 'node:assert/strict';
import { test } from 'node:test';
import OpenAI from 'openai';
import { standardResponseFormat } from 'openai/helpers/standard-schema';
import { toStrictJsonSchema } from 'openai/lib/transform';
import * as s from 'structable';
import { email, url } from 'structable/formats';
import { openAiStrict, toJsonSchema, withJsonSchema } from 'structable/schema';
import { z } from 'zod';
import { sameType } from './same-type.js';
import { Pet, Quote } from './shapes.js';

const Tree: s.Shape = s.structDef({
  size: s.int(),
  parts: s.list(s.lazy(() => Tree, { description: 'A part' })),
});

const FIELDS = {
  int: s.int({ min: 1, multipleOf: 2, description: 'Even', meta: { title: 'N', examples: [2] } }),
  num: s.num({ exclusiveMax: 1 }),
  bigint: s.bigint(),
  rat: s.rat(),
  str: s.str({ pattern: /^a/, maxLength: 5, aliases: ['text'] }),
  email: s.str({ format: email }),
  url: s.str({ format: url }),
  bool: s.bool(),
  date: s.date(),
  datetime: s.datetime(),
  bytes: s.bytes(),
  choice: s.choice(['a', 1, null]),
  secret: s.choice(['a', 'b'], { secret: true }),
  list: s.list(Quote, { unique: true }),
  tuple: s.tuple([s.num(), s.num()]),
  union: s.union([s.int(), Quote]),
  loose: s.loose(Quote),
  discriminator: Pet,
  recursion: Tree,
  standard: s.fromStandard(z.object({ a: z.array(z.string()) })),
};

for (const [name, field] of Object.entries<s.Shape>(FIELDS)) {
  test(`OpenAI's own check accepts ${name}, and has nothing to change`, () => {
    const Def = s.structDef({
      required: s.nested(field),
      optional: s.nested(field, { optional: true, description: 'If known' }),
      maybe: s.nested(field, { maybe: true }),
    });
    const schema = toJsonSchema(Def, { target: 'openai-strict' })._unsafeUnwrap();
    assert.deepEqual(toStrictJsonSchema(schema), schema);
  });
}

test('that check rejects the schema of another target', () => {
  const schema = toJsonSchema(Quote, { target: 'draft-07', io: 'input' })._unsafeUnwrap();
  assert.throws(() => toStrictJsonSchema(schema), /optional/);
});

test('its helpers take an ordinary shape whose root is recursive', () => {
  const { json_schema } = standardResponseFormat(withJsonSchema(s.lazy(() => Tree)), 'tree');
  assert.deepEqual(json_schema.schema?.required, ['size', 'parts']);
});

test('the client sends the strict schema, and parses the answer to rich values', async () => {
  const content = JSON.stringify({ unit_price: 19.9, tags: ['a'], qty: null });
  const requests: string[] = [];
  const client = new OpenAI({
    apiKey: 'none',
    baseURL: 'http://127.0.0.1/',
    fetch: async (_url, init) => {
      requests.push(init?.body as string);
      return Response.json({
        choices: [{ finish_reason: 'stop', message: { role: 'assistant', content } }],
      });
    },
  });
  const { choices } = await client.chat.completions.parse({
    model: 'any',
    messages: [{ role: 'user', content: 'A quote' }],
    response_format: standardResponseFormat(openAiStrict(Quote), 'quote'),
  });
  const quote = choices[0]?.message.parsed;
  assert.ok(quote);
  sameType<typeof quote, s.Infer<typeof Quote>>(true);
  assert.deepEqual(
    [quote.unitPrice.toFraction(), quote.tags, quote.qty],
    ['199/10', new Set(['a']), 1],
  );
  assert.deepEqual(
    JSON.parse(requests[0] ?? '').response_format.json_schema.schema,
    toJsonSchema(Quote, { target: 'openai-strict' })._unsafeUnwrap(),
  );
});
