import { generateText, stepCountIs, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { Ajv } from 'ajv';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  conformOrThrow,
  date,
  int,
  simplify,
  str,
  structDef,
  type Accepted,
  type Infer,
  type Shape,
} from 'structable';
import { openAiStrict, validateOnly, withJsonSchema } from 'structable/schema';
import { sameType } from './same-type.js';
import { Pet, Quote } from './shapes.js';

const Booking = structDef(
  str('city', { description: 'Where to stay' }),
  date('arrival'),
  int('nights', { min: 1, default: 1 }),
);

const book = tool({
  description: 'Books a room',
  inputSchema: withJsonSchema(Booking),
  execute(booking) {
    sameType<typeof booking, Infer<typeof Booking>>(true);
    return `${booking.nights} in ${booking.city}, from day ${booking.arrival.getDate()}`;
  },
});

/** A model that calls the tool with this input, and makes no request. */
function modelCalling(input: object): MockLanguageModelV3 {
  return new MockLanguageModelV3({
    doGenerate: {
      content: [
        { type: 'tool-call', toolCallId: '1', toolName: 'book', input: JSON.stringify(input) },
      ],
      finishReason: { unified: 'tool-calls', raw: undefined },
      usage: {
        inputTokens: { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0 },
        outputTokens: { total: 1, text: 1, reasoning: 0 },
      },
      warnings: [],
    },
  });
}

test('the model gets the schema of the input, and the tool gets rich values', async () => {
  const model = modelCalling({ city: 'Oslo', arrival: '2024-02-29' });
  const { toolResults } = await generateText({ model, tools: { book }, prompt: 'A room, please' });
  assert.equal(toolResults[0]?.output, '1 in Oslo, from day 29');
  const [offered] = model.doGenerateCalls[0]?.tools ?? [];
  assert.ok(offered?.type === 'function');
  assert.deepEqual(offered.inputSchema.required, ['city', 'arrival']);
  assert.deepEqual(offered.inputSchema.properties?.city, {
    type: 'string',
    description: 'Where to stay',
  });
});

test('a bad call is an error with our message, and the tool does not run', async () => {
  const model = modelCalling({ city: 'Oslo', arrival: '2023-02-29' });
  const { content, toolResults } = await generateText({ model, tools: { book }, prompt: 'A room' });
  assert.deepEqual(toolResults, []);
  const failure = content.find((part) => part.type === 'tool-error');
  assert.match(String(failure?.error), /expected a day that exists/);
});

for (const [mode, Input, sent] of [
  ['', Quote, { unit_price: 19.9, tags: ['a'] }],
  [', in strict mode', openAiStrict(Quote), { unit_price: 19.9, tags: ['a'], qty: null }],
] as const) {
  test(`the next step has the model's own input, and the tool's simple output${mode}`, async () => {
    const double = tool({
      inputSchema: validateOnly(Input),
      execute(input) {
        sameType<typeof input, Accepted<typeof Quote>>(true);
        const quote = conformOrThrow(Input, input);
        return simplify(Quote, { ...quote, unitPrice: quote.unitPrice.mul(2) })._unsafeUnwrap();
      },
    });
    const model = modelCalling(sent);
    await generateText({
      model,
      tools: { book: double },
      prompt: 'Twice',
      stopWhen: stepCountIs(2),
    });
    const [, call, result] = JSON.parse(JSON.stringify(model.doGenerateCalls[1]?.prompt));
    assert.deepEqual(call.content[0].input, sent);
    assert.deepEqual(result.content[0].output.value, { unit_price: 39.8, tags: ['a'], qty: 1 });
  });
}

test("a discriminator's schema still takes its branches once the package has closed its objects", async () => {
  const cat = { kind: 'cat', lives: 1 };
  for (const [shape, input] of [
    [Pet, cat],
    [structDef({ pet: Pet }), { pet: cat }],
  ] as const) {
    const model = modelCalling(input);
    const tools = {
      book: tool({ inputSchema: withJsonSchema<Shape>(shape), execute: () => 'Adopted' }),
    };
    await generateText({ model, tools, prompt: 'A cat' });
    const [offered] = model.doGenerateCalls[0]?.tools ?? [];
    assert.ok(offered?.type === 'function');
    assert.equal(offered.inputSchema.type, 'object');
    assert.deepEqual(
      [input, {}].map((each) => new Ajv().validate(offered.inputSchema as object, each)),
      [true, false],
    );
  }
});
