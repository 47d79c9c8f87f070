import { run, save } from './process.js';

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
