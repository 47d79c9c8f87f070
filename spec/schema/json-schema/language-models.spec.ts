import * as s from 'structable';
import { url } from 'structable/formats';
import { openAiStrict, toJsonSchema, validateOnly, withJsonSchema } from 'structable/schema';
import { z } from 'zod';
import { faultsOf, issueOf, valueOf } from '../../support/results.js';
import { validatorOf } from '../validators.js';

const strictSchema = (shape) => toJsonSchema(shape, { target: 'openai-strict' });
const propertyOf = (field) => valueOf(strictSchema(s.structDef({ a: field }))).properties.a;
const closed = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});

const Pet = s.discriminator('kind', {
  cat: s.structDef(s.int('lives', { default: 9 })),
  dog: s.structDef(),
});
const Tree = s.structDef(
  s.int('size', { default: 1 }),
  s.lazy('left', () => Tree, { optional: true, description: 'Smaller' }),
);

describe("the target 'openai-strict'", () => {
  test('closes every object, requires every key, and has null for one that may be omitted', () => {
    const Def = s.loose(
      s.structDef(
        s.str('fullName', { key: 'full_name', aliases: ['name'] }),
        s.int('nights', { default: 1, min: 1 }),
        s.choice('room', ['a', 'b'], { optional: true, description: 'Which' }),
        s.nested('extra', s.structDef(s.bool('late', { optional: true, maybe: true }))),
      ),
    );
    expect(valueOf(strictSchema(Def))).toEqual(
      closed({
        full_name: { type: 'string' },
        nights: { type: ['integer', 'null'], minimum: 1 },
        room: {
          anyOf: [{ type: 'string', enum: ['a', 'b'] }, { type: 'null' }],
          description: 'Which',
        },
        extra: closed({ late: { type: ['boolean', 'null'] } }),
      }),
    );
  });

  test.each([
    [s.setOf(s.int()), { type: 'array', items: { type: 'integer' } }],
    [s.str({ format: url }), { type: 'string', pattern: expect.any(String) }],
    [s.date(), { type: 'string', format: 'date' }],
    [
      s.tuple([s.num(), s.num()]),
      { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
    ],
    [s.choice(['x', 'y'], { secret: true }), { anyOf: [{ type: 'string' }] }],
    [s.fromStandard(z.object({ b: z.boolean() })), closed({ b: { type: 'boolean' } })],
    [
      Pet,
      {
        anyOf: [
          closed({ kind: { type: 'string', const: 'cat' }, lives: { type: ['integer', 'null'] } }),
          closed({ kind: { type: 'string', const: 'dog' } }),
        ],
      },
    ],
  ])('has only the keywords of the mode (%#)', (field, schema) => {
    expect(propertyOf(field)).toEqual(schema);
  });

  test('puts nothing beside a reference, and none at the root', () => {
    const schema = valueOf(strictSchema(s.lazy(() => Tree)));
    expect(schema.properties.left).toEqual({
      anyOf: [{ anyOf: [{ $ref: '#/$defs/shape1' }] }, { type: 'null' }],
      description: 'Smaller',
    });
  });

  test('does not ask for a computed field', () => {
    class Square {
      get area() {
        return 1;
      }
    }
    const Def = s.instance(Square, s.structDef(s.int('side'), s.int('area')), {
      computed: ['area'],
    });
    expect(valueOf(strictSchema(Def)).required).toEqual(['side']);
  });

  test.each([
    [s.dict(s.int()), ['a'], 'list of structs'],
    [s.list(s.json()), ['a', '*'], 'any type'],
    [s.mapOf(s.str(), s.int()), ['a'], 'a map'],
    [s.tuple([s.int(), s.str()]), ['a'], 'a tuple'],
    [s.discriminator('t', { x: s.structDef() }, { fallback: s.json() }), ['a'], 'fallback'],
    [s.fromStandard(z.object({ b: z.string().optional() })), ['a'], "optional key 'b'"],
    [s.fromStandard(z.object({ b: z.any() })), ['a', 'b'], 'any type'],
    [s.fromStandard(z.record(z.string(), z.string())), ['a'], 'not declared'],
  ])('is an Err with the path of what it cannot express (%#)', (field, path, words) => {
    const Def = s.structDef({ a: field });
    expect(issueOf(strictSchema(Def))).toMatchObject({
      path,
      message: expect.stringContaining(words),
    });
    expect(() => openAiStrict(Def)['~standard'].jsonSchema.input({ target: 'draft-07' })).toThrow(
      words,
    );
  });

  test.each([Pet, s.list(s.int()), s.nested(Tree, { maybe: true })])(
    'needs a struct at the root (%#)',
    (shape) => {
      expect(issueOf(strictSchema(shape))).toMatchObject({
        path: [],
        message: expect.stringContaining('root'),
      });
    },
  );
});

describe('openAiStrict', () => {
  test.each([{}, { coerce: false }])('reads null as absent at every depth, with %j', (options) => {
    const Def = s.structDef({
      pets: s.list(Pet),
      tree: Tree,
      inner: s.nested(s.int({ default: 5 })),
      late: s.lazy(() => s.int({ default: 6 })),
      note: s.str({ optional: true, exact: true }),
      id: s.int({ default: () => 7, key: 'ID' }),
    });
    const input = {
      pets: [{ kind: 'cat', lives: null }],
      tree: { size: null, left: { size: null, left: null } },
      ...{ inner: null, late: null, note: null, ID: null },
    };
    const Strict = openAiStrict(Def);
    expect(validatorOf(Strict['~standard'].jsonSchema.input({ target: 'draft-07' }))(input)).toBe(
      true,
    );
    const rich = {
      pets: [{ kind: 'cat', lives: 9 }],
      tree: { size: 1, left: { size: 1 } },
      inner: 5,
      late: 6,
      id: 7,
    };
    expect(valueOf(s.conform(Strict, input, options))).toStrictEqual(rich);
    expect(valueOf(s.parse(Strict, Buffer.from(JSON.stringify(input)), options))).toEqual(rich);
    expect(s.stringify(Strict, rich)).toEqual(s.stringify(Def, rich));
    expect(s.conform(Def, input, options).isErr()).toBe(true);
  });

  test('keeps a null that is a value, and rejects one that the schema does not allow', () => {
    const Def = openAiStrict(
      s.structDef({
        a: s.int({ maybe: true, default: 1 }),
        b: s.int(),
        c: s.list(s.int({ default: 1 })),
      }),
    );
    expect(valueOf(s.conform(Def, { a: null, b: 1, c: [] })).a).toBe(null);
    expect(faultsOf(s.conform(Def, { a: 1, b: null, c: [null] }))).toEqual([
      'type at b',
      'type at c.0',
    ]);
  });

  test('reads null as absent in a patch', () => {
    const Patch = s.partial(s.structDef({ a: s.int({ default: 1 }), b: s.choice(['x']), c: Pet }));
    expect(valueOf(s.conform(openAiStrict(Patch), { a: null, b: null, c: null }))).toStrictEqual(
      {},
    );
  });

  test('does not make a union coerce a value that a member accepts as it is', () => {
    const member = (id) => s.structDef({ id, n: s.int({ optional: true }) });
    const Def = openAiStrict(s.structDef({ a: s.union([member(s.int()), member(s.str())]) }));
    expect(valueOf(s.conform(Def, { a: { id: '007', n: null } }))).toEqual({ a: { id: '007' } });
  });

  test('keeps classes, rules and options', () => {
    class Stay {
      constructor(data) {
        Object.assign(this, data);
      }
    }
    const fields = s.refine(s.structDef(s.int('n', { default: 2 })), ({ n }) => n < 5);
    const Def = openAiStrict(s.withOptions(s.instance(Stay, fields), { coerce: false }));
    expect(valueOf(s.conform(Def, { n: null }))).toStrictEqual(new Stay({ n: 2 }));
    expect([5, '1'].map((n) => s.conform(Def, { n }).isErr())).toEqual([true, true]);
  });
});

describe('the root of a schema whose values are all objects', () => {
  const roots = [Pet, s.nested(Pet), s.lazy(() => Pet), s.lazy(() => Tree), s.union([Pet, Tree])];

  test.each(roots)('has that type (%#)', (shape) => {
    for (const target of ['draft-2020-12', 'draft-07']) {
      const schema = valueOf(toJsonSchema(shape, { target, io: 'input' }));
      expect(schema.type).toBe('object');
      expect([{ kind: 'cat' }, 1].map((each) => validatorOf(schema, target)(each))).toEqual([
        true,
        false,
      ]);
    }
  });

  test.each([s.nested(Pet, { maybe: true }), s.union([Pet, s.int()])])(
    'and no other has (%#)',
    (shape) => {
      expect(valueOf(toJsonSchema(shape)).type).toBeUndefined();
    },
  );
});

describe('validateOnly', () => {
  const Def = s.structDef(s.rat('unitPrice', { key: 'unit_price' }), s.int('qty', { default: 1 }));

  test('returns valid input as it came, and has the schema of the input on both sides', () => {
    const { validate, jsonSchema } = validateOnly(Def)['~standard'];
    const input = { unit_price: 19.9 };
    expect(validate(input).value).toBe(input);
    expect(validate({}).issues).toMatchObject([{ path: ['unit_price'] }]);
    const expected = withJsonSchema(Def)['~standard'].jsonSchema.input({ target: 'draft-07' });
    expect(jsonSchema.input({ target: 'draft-07' })).toEqual(expected);
    expect(jsonSchema.output({ target: 'draft-07' })).toEqual(expected);
  });

  test('rejects what it would otherwise pass on unchecked', () => {
    const User = s.structDef({ tags: s.setOf(s.str()), hash: s.str({ views: ['stored'] }) });
    const { validate } = validateOnly(s.view(User, 'response'))['~standard'];
    expect(validate({ tags: [], hash: 'x' }).issues).toMatchObject([{ code: 'unknown_key' }]);
    expect(validate({ tags: new Set(['a']) }).issues).toMatchObject([{ path: ['tags'] }]);
  });

  test('awaits async checks', async () => {
    const { validate } = validateOnly(s.int({ checkAsync: async (n) => n > 0 }))['~standard'];
    expect(await validate('1')).toEqual({ value: '1' });
    expect((await validate(0)).issues).toHaveLength(1);
  });

  test('keeps the schema of openAiStrict', () => {
    const { validate, jsonSchema } = validateOnly(openAiStrict(Def))['~standard'];
    expect(jsonSchema.input({ target: 'draft-07' })).toEqual(valueOf(strictSchema(Def)));
    expect(validate({ unit_price: 1, qty: null }).value).toEqual({ unit_price: 1, qty: null });
  });
});
