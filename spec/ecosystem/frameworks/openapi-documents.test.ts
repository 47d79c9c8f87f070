// Published documents have examples that break their own schemas, so Ajv says which ones are valid.
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { conform, simplify, view } from 'structable';
import { fromOpenApi } from 'structable/schema';

type Schema = Record<string, unknown>;

const DOCUMENTS = [
  '@octokit/openapi-webhooks/generated/api.github.com.json',
  '@ideal-postcodes/openapi/dist/openapi.json',
];

function isObject(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null;
}

function pointerTo(parent: string, key: string): string {
  return `${parent}/${encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'))}`;
}

/** The examples of a schema, and of its properties and items, each with the pointer of its schema. */
function examplesIn(schema: unknown, pointer: string): [string, unknown][] {
  if (!isObject(schema)) return [];
  const { example, examples, properties, items } = schema;
  const own = Array.isArray(examples) ? examples : example === undefined ? [] : [example];
  return [
    ...own.map((each): [string, unknown] => [pointer, each]),
    ...examplesIn(items, `${pointer}/items`),
    ...Object.entries(isObject(properties) ? properties : {}).flatMap(([key, part]) =>
      examplesIn(part, pointerTo(`${pointer}/properties`, key)),
    ),
  ];
}

/** Ajv's test of a value against the schema at a pointer. */
function ajvFor(text: string): (pointer: string, value: unknown) => boolean {
  const ajv = formats.default(new Ajv2020({ strict: false, logger: false, validateSchema: false }));
  // Ajv throws at a `nullable` that has no `type` beside it.
  const withNullType = (_: string, value: unknown): unknown => {
    if (!isObject(value) || typeof value.nullable !== 'boolean' || value.type) return value;
    const { nullable, ...others } = value;
    return nullable ? { anyOf: [others, { type: 'null' }] } : others;
  };
  ajv.addSchema(JSON.parse(text, withNullType), 'api');
  return (pointer, value) => ajv.validate({ $ref: `api#${pointer}` }, value);
}

for (const file of DOCUMENTS) {
  const text = readFileSync(new URL(`../node_modules/${file}`, import.meta.url), 'utf8');
  const document = JSON.parse(text);
  const components = Object.entries(document.components.schemas);

  test(`every component of ${file} imports, and has both views`, (t) => {
    for (const [name] of components) {
      const shape = fromOpenApi(document, name).match(
        (imported) => imported,
        (error) => assert.fail(error.message),
      );
      view(shape, 'request');
      view(shape, 'response');
    }
    t.diagnostic(`${components.length} components`);
    assert.ok(components.length > 150);
  });

  test(`every valid example of ${file} conforms, and is written back`, (t) => {
    const isValid = ajvFor(text);
    const examples = components.flatMap(([name, schema]) =>
      examplesIn(schema, pointerTo('/components/schemas', name)),
    );
    let conformed = 0;
    for (const [pointer, example] of examples) {
      const result = fromOpenApi(document, pointer).andThen((shape) =>
        conform(shape, example).andThen((rich) => simplify(shape, rich)),
      );
      if (result.isOk()) conformed++;
      else assert.equal(isValid(pointer, example), false, `${pointer}: ${result.error.message}`);
    }
    t.diagnostic(`${conformed} of ${examples.length} examples`);
    assert.ok(conformed > 0.95 * examples.length && conformed > 250);
  });
}
