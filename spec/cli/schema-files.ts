import { mkdirSync } from 'node:fs';
import { at, run, save } from './process.js';

describe('a JSON Schema as the definition', () => {
  const Pet = { type: 'object', properties: { id: { type: 'integer' } }, required: ['id'] };
  const saveJson = (schema) => save('a.json', JSON.stringify(schema));

  test.each(['{"id":"1"}\n{"id":"x"}', 'id\n1\nx'])('checks %j', (input) => {
    for (const schema of [Pet, { ...Pet, type: undefined }]) {
      saveJson(schema);
      expect(run('conform a.json', input)).toMatchObject({ status: 1, stdout: '{"id":1}\n' });
    }
  });

  test('may be a part of an OpenAPI document, but not the whole', () => {
    saveJson({ openapi: '3.0.3', components: { schemas: { Pet } } });
    expect(run('conform a.json', '{}')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(
        `pointer to the file name, such as "#/components/schemas/Pet"`,
      ),
    });
    for (const part of ['Pet', '/components/schemas/Pet']) {
      expect(run(`conform a.json#${part}`, '{"id":1}\n{}')).toMatchObject({
        status: 1,
        stdout: '{"id":1}\n',
      });
    }
  });

  test('gets no advice on fields', () => {
    const on = { type: 'string', format: 'date' };
    saveJson({ ...Pet, properties: { id: { type: 'number' }, on } });
    for (const input of ['id\n$5', '{"id":"1,5","on":"03/04/2020"}', 'id,on\n1,03/04/2020']) {
      const { status, stderr } = run('conform a.json', input);
      expect(status).not.toBe(0);
      expect(stderr).not.toMatch(/numberLocale|datePattern|the field/);
    }
  });

  test('does not pass over the columns of an object that allows other keys', () => {
    const input = 'id,pet.id\n1,x';
    saveJson({ ...Pet, properties: { ...Pet.properties, pet: Pet } });
    expect(run('conform a.json', input).stderr).toContain('give it additionalProperties: false');
    saveJson({
      ...Pet,
      properties: { ...Pet.properties, pet: { ...Pet, additionalProperties: false } },
    });
    expect(run('conform a.json', input).stderr).toContain('pet.id: expected an integer');
  });

  test('names the keyword that cannot be imported', () => {
    saveJson({ ...Pet, properties: { id: { $ref: 'https://example.test/id.json' } } });
    expect(run('conform a.json', '{}')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('$ref'),
    });
  });
});

describe('a schema in several files', () => {
  const integer = { type: 'integer' };

  test('has its relative references read from the folder of each file, whatever its $id', () => {
    mkdirSync(at('schemas/parts'), { recursive: true });
    const properties = { id: { $ref: 'parts/id.json' } };
    save(
      'schemas/a.json',
      JSON.stringify({ $id: 'https://example.test/a', type: 'object', properties }),
    );
    save('schemas/parts/id.json', JSON.stringify({ $ref: '../my%20types.yaml#/n' }));
    save('schemas/my types.yaml', 'n: { type: integer }');
    expect(run('conform schemas/a.json', '{"id":"1"}\n{"id":"x"}')).toMatchObject({
      status: 1,
      stdout: '{"id":1}\n',
    });
  });

  test.each([
    ['missing.json', 'cannot read missing.json'],
    ['.', 'not a regular file'],
    ['https://example.test/id.json', 'give $ref its relative path'],
  ])('stops at the reference %s', ($ref, words) => {
    save('a.json', JSON.stringify({ type: 'object', properties: { id: { $ref } } }));
    expect(run('conform a.json', '{}')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  });

  test('needs --ref-siblings for a keyword beside $ref in draft-07', () => {
    const $schema = 'http://json-schema.org/draft-07/schema#';
    const properties = { id: { $ref: '#/definitions/n', minimum: 2 } };
    save(
      'a.json',
      JSON.stringify({ $schema, type: 'object', properties, definitions: { n: integer } }),
    );
    expect(run('conform a.json', '{"id":1}').stderr).toContain('--ref-siblings apply or ignore');
    expect(run('conform a.json --ref-siblings apply', '{"id":1}').status).toBe(1);
    expect(run('conform a.json --ref-siblings ignore', '{"id":1}').status).toBe(0);
  });
});

describe('--openapi', () => {
  const API = `openapi: 3.0.3
components:
  schemas:
    Pet:
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: type, mapping: { 1.0: Cat } }
    Cat:
      properties: &cat
        type: { type: string }
        id: { type: integer, format: int64 }
    Dog:
      properties:
        <<: *cat
        id: { type: string, example: 2024-02-29 }
`;

  test.each(['{"type":"1.0","id":"7"}\n{"type":"Dog","id":"007"}', 'type,id\n1.0,7\nDog,007'])(
    'imports a component of a YAML document, for %j',
    (input) => {
      save('api.yaml', `\ufeff${API.replaceAll('\n', '\r\n')}`);
      expect(run('conform api.yaml#Pet --openapi', input)).toMatchObject({
        status: 0,
        stdout: '{"type":"1.0","id":7}\n{"type":"Dog","id":"007"}\n',
      });
    },
  );

  test('applies to structable schema', () => {
    save('api.yml', API);
    expect(JSON.parse(run('schema api.yml#Pet --openapi').stdout).oneOf).toHaveLength(2);
  });

  test.each([
    ['api.yaml --openapi', API, 'as in api.yaml#Order'],
    ['api.yaml', API, 'or use --openapi'],
    ['api.yaml#Pets --openapi', API, "did you mean 'Pet'"],
    ['api.js --openapi', API, 'is for a .json or .yaml schema'],
    ['api.yaml', 'a: &a [*a]', 'cannot read api.yaml'],
    ['api.yaml#Pet --openapi', 'a: [', 'at line 1'],
    ['api.yaml#Pet --openapi', 'a: 1\na: 2', 'unique'],
    ['api.yaml#Pet --openapi', 'a: !include b.yaml', '!include'],
    ['api.yaml#Pet --openapi', `${API}---\na: 1`, 'one YAML document'],
  ])('%s cannot run (%#)', (args, text, words) => {
    save('api.yaml', text);
    expect(run(`conform ${args}`, '{}')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  });
});
