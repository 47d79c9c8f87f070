import * as s from 'structable';
import { toJsonSchema, toJtd, withJsonSchema } from 'structable/schema';
import { env, file, form } from 'structable/web';
import { issueOf, valueOf } from '../../support/results.js';
import { validatorOf } from '../validators.js';

const { bool, int, list, nested, str, structDef } = s;
const schemaOf = (shape, options?) => ({
  ...valueOf(toJsonSchema(shape, options)),
  $schema: undefined,
});
const input = { io: 'input' };

test("io: 'input' makes defaulted keys optional, at any depth", () => {
  const Line = structDef(str('sku'), int('qty', { default: 1 }));
  const Order = structDef(list('lines', Line), bool('gift', { default: false }));
  const sent = { lines: [{ sku: 'a' }] };
  expect(validatorOf(schemaOf(Order, input))(sent)).toBe(true);
  expect(validatorOf(schemaOf(Order, input))({ lines: [{}] })).toBe(false);
  expect(validatorOf(schemaOf(Order, { io: 'output' }))(sent)).toBe(false);
  expect(schemaOf(Order, { io: 'output' })).toEqual(schemaOf(Order));
  expect(() => toJsonSchema(Order, { io: 'both' })).toThrow(TypeError);
});

describe('meta', () => {
  const meta = { title: 'Age', examples: [7, 8], deprecated: true, widget: 'slider' };

  test('passes on title, examples and deprecated, as each target writes them', () => {
    const { examples, title, deprecated } = meta;
    expect(schemaOf(int({ meta }))).toEqual({ type: 'integer', title, examples, deprecated });
    expect(schemaOf(int({ meta }), { target: 'openapi-3.0' })).toEqual({
      type: 'integer',
      title,
      example: 7,
      deprecated,
    });
    expect(
      schemaOf(
        s.lazy(() => int(), { meta }),
        { target: 'draft-07' },
      ),
    ).toMatchObject({ allOf: [{}], title });
  });

  test('may have rich examples, and anything else', () => {
    expect(schemaOf(s.date({ meta: { examples: [new Date(0), '2024-01-31'] } })).examples).toEqual([
      '1970-01-01',
      '2024-01-31',
    ]);
    expect(issueOf(toJsonSchema(structDef(int('n', { meta: { examples: [1n] } })))).path).toEqual([
      'n',
    ]);
    for (const other of [null, 'text', { title: 1, examples: 'x', deprecated: 'soon' }]) {
      expect(schemaOf(int({ meta: other }))).toEqual({ type: 'integer' });
    }
  });
});

test('a form requires only what has no meaning when it is absent', () => {
  const Tail = structDef(bool('on'));
  const Def = structDef(
    str('q'),
    bool('open'),
    list('tag', str()),
    int('n', { maybe: true }),
    nested('tail', Tail),
  );
  expect(schemaOf(form(Def), input).required).toEqual(['q']);
  const Needy = structDef(list('a', str(), { minLength: 1 }), nested('b', Def));
  expect(schemaOf(form(Needy), input).required).toEqual(['a', 'b']);
  expect(schemaOf(form(Def), input).properties.tail.required).toBeUndefined();
  expect(schemaOf(structDef(nested('a', form(Def)), bool('b')), input).required).toEqual([
    'a',
    'b',
  ]);
  expect(
    withJsonSchema(form(Def))['~standard'].jsonSchema.output({ target: 'draft-07' }).required,
  ).toHaveLength(5);
});

test('a file is binary', () => {
  const binary = { type: 'string', format: 'binary' };
  expect(schemaOf(file({ types: ['image/png'] }), input)).toEqual({
    ...binary,
    contentMediaType: 'image/png',
  });
  expect(schemaOf(file({ types: ['image/*', 'video/*'] }), input).contentMediaType).toBe(
    'application/octet-stream',
  );
  expect(schemaOf(file(), { ...input, target: 'openapi-3.0' })).toEqual(binary);
});

test('an environment lists its variables', () => {
  const Env = env(structDef(nested('db', structDef(int('port', { description: 'TCP' })))), {
    prefix: 'A_',
  });
  expect(schemaOf(Env, input)).toEqual({
    type: 'object',
    properties: { A_DB_PORT: { type: 'string', description: 'TCP' } },
  });
  expect(
    withJsonSchema(Env)['~standard'].jsonSchema.output({ target: 'draft-07' }).required,
  ).toEqual(['db']);
});

test.each([file(), form(structDef()), env(structDef())])(
  'JSON Type Definition has none of them (%#)',
  (shape) => {
    expect(issueOf(toJtd(shape)).message).toContain(`has no ${shape.kind}`);
  },
);
