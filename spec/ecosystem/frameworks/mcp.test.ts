import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { simplify, type Infer } from 'structable';
import { validateOnly, withJsonSchema } from 'structable/schema';
import { sameType } from './same-type.js';
import { Pet, Quote } from './shapes.js';

const server = new McpServer({ name: 'shop', version: '1.0.0' });

server.registerTool(
  'double',
  { inputSchema: withJsonSchema(Quote), outputSchema: validateOnly(Quote) },
  (quote) => {
    sameType<typeof quote, Infer<typeof Quote>>(true);
    return simplify(Quote, { ...quote, unitPrice: quote.unitPrice.mul(2) }).match(
      (structuredContent) => ({ content: [], structuredContent }),
      (error) => ({ content: [{ type: 'text', text: error.message }], isError: true }),
    );
  },
);
server.registerTool('broken', { outputSchema: validateOnly(Quote) }, () => ({
  content: [],
  structuredContent: { unitPrice: 1, tags: [] },
}));
server.registerTool('adopt', { inputSchema: withJsonSchema(Pet) }, (pet) => ({
  content: [{ type: 'text', text: pet.kind === 'cat' ? `${pet.lives} lives` : pet.name }],
}));

const client = new Client({ name: 'buyer', version: '1.0.0' });
const [clientEnd, serverEnd] = InMemoryTransport.createLinkedPair();
await Promise.all([server.connect(serverEnd), client.connect(clientEnd)]);
after(() => client.close());

// The client checks an output only against a schema that it has listed.
const { tools } = await client.listTools();

test('the server and the client both accept an output with a renamed key', async () => {
  const result = await client.callTool({
    name: 'double',
    arguments: { unit_price: 19.9, tags: ['a'] },
  });
  assert.deepEqual(result.structuredContent, { unit_price: 39.8, tags: ['a'], qty: 1 });
  assert.deepEqual(tools[0]?.outputSchema?.required, ['unit_price', 'tags']);
});

test('an invalid input or output is an error with our message', async () => {
  for (const name of ['double', 'broken']) {
    const { isError, content } = await client.callTool({ name, arguments: { tags: [] } });
    assert.equal(isError, true);
    assert.match(JSON.stringify(content), /unit_price: missing/);
  }
});

test("a discriminator is a tool's input", async () => {
  const { input } = withJsonSchema(Pet)['~standard'].jsonSchema;
  assert.equal(input({ target: 'draft-2020-12' }).type, 'object');
  const { content } = await client.callTool({ name: 'adopt', arguments: { kind: 'cat' } });
  assert.deepEqual(content, [{ type: 'text', text: '9 lives' }]);
});
