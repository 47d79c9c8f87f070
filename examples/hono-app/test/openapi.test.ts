import { compileErrors, validate } from '@readme/openapi-parser';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  bytes,
  choice,
  discriminator,
  int,
  json,
  lazy,
  list,
  nested,
  num,
  structDef,
  tuple,
  type Shape,
} from 'structable';
import { createApp } from '../app.js';
import { sellFormOf } from '../definitions.js';
import { openApiDocument } from '../openapi.js';
import { CONFIG } from './config.js';

/** What the validator has against a document. It follows no reference out of it. */
async function complaintsAbout(document: unknown): Promise<string> {
  const result = await validate(structuredClone(document) as never, {
    resolve: { external: false },
  });
  return result.valid ? '' : compileErrors(result);
}

await test('the document that is served is valid', async () => {
  const response = await createApp(CONFIG).request('/openapi.json');
  assert.equal(await complaintsAbout(await response.json()), '');
});

/** Has what the two versions of OpenAPI write differently, and a recursion. */
const Tree: Shape = structDef(
  list(
    'children',
    lazy(() => Tree),
  ),
  lazy('parent', () => Tree, { maybe: true, description: 'Above', meta: { deprecated: true } }),
  tuple('point', [num({ exclusiveMin: 0 }), choice(['a', null])]),
  bytes('data', { meta: { examples: ['AA=='] } }),
  nested('open', discriminator('type', { a: structDef(int('n')) }, { fallback: json() })),
);

for (const target of ['openapi-3.1', 'openapi-3.0'] as const) {
  await test(`documents for ${target} are valid, and a broken one is not`, async () => {
    const document = openApiDocument(sellFormOf(CONFIG.upload), target);
    assert.equal(await complaintsAbout(document), '');
    assert.equal(await complaintsAbout(openApiDocument(Tree, target)), '');
    const broken = JSON.stringify(document).replace('"Listing":', '"Other":');
    assert.match(await complaintsAbout(JSON.parse(broken)).catch(String), /Listing/);
  });
}
