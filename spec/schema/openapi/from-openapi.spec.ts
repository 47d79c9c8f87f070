import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { fromJsonSchema, fromOpenApi, toJsonSchema } from 'structable/schema';
import { errorOf, faultsOf, issueOf, valueOf } from '../../support/results.js';
import { validatorOf } from '../validators.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more) => ({ type: 'object', properties, ...more });
const integer = { type: 'integer' };
const string = { type: 'string' };
const documentOf = (schemas, openapi = '3.0.3') => ({ openapi, components: { schemas } });
const shapeOf = (schemas, name = 'Pet', openapi = undefined) =>
  valueOf(fromOpenApi(documentOf(schemas, openapi), name));

/** Conforms a value from objects and from bytes, and checks that it is written back. */
function read(shape, input) {
  const rich = valueOf(s.conform(shape, input));
  expect(valueOf(s.parse(shape, Buffer.from(JSON.stringify(input))))).toEqual(rich);
  expect(valueOf(s.parse(shape, valueOf(s.stringify(shape, rich))))).toEqual(rich);
  return rich;
}

describe('discriminator', () => {
  const discriminator = { propertyName: 'type' };
  const Cat = object({ type: string, id: integer });
  const Dog = object({ type: string, id: string });
  const extending = (child) => ({ allOf: [ref('Pet'), child] });
  const members = [ref('Cat'), ref('Dog')];
  const layouts = {
    oneOf: (keyword) => ({ Pet: { oneOf: members, ...keyword }, Cat, Dog }),
    anyOf: (keyword) => ({ Pet: { anyOf: members, ...keyword }, Cat, Dog }),
    'a parent': (keyword) => ({
      Pet: object({ type: string }, keyword),
      Cat: extending(Cat),
      Dog: extending(Dog),
    }),
    'a parent with a oneOf': (keyword) => ({
      Pet: { oneOf: members, ...keyword },
      Cat: extending(Cat),
      Dog: extending(Dog),
    }),
    "the parent of a oneOf's members": (keyword) => ({
      Pet: { oneOf: members },
      Base: object({ type: string }, keyword),
      Cat: { allOf: [ref('Base'), Cat] },
      Dog: { allOf: [ref('Base'), Dog] },
    }),
    'members with rules': (keyword) => ({
      Pet: { oneOf: members, ...keyword },
      Cat: { ...Cat, not: { required: ['bark'] } },
      Dog: { ...Dog, additionalProperties: ref('Pet') },
    }),
  };

  describe.each(Object.entries(layouts))('on %s', (_, schemasWith) => {
    test.each([
      ['names', undefined, 'Cat', 'Dog'],
      ['a mapping', { cat: '#/components/schemas/Cat', dog: 'Dog', hound: 'Dog' }, 'cat', 'hound'],
      ['both', { cat: 'Cat' }, 'cat', 'Dog'],
      ['a mapping before a name', { Dog: 'Cat', dog: 'Dog' }, 'Dog', 'dog'],
    ])('chooses by %s', (_, mapping, cat, dog) => {
      const Pet = shapeOf(schemasWith({ discriminator: { ...discriminator, mapping } }));
      expect(read(Pet, { type: cat, id: '7' })).toEqual({ type: cat, id: 7 });
      expect(read(Pet, { type: dog, id: '007' })).toEqual({ type: dog, id: '007' });
      expect(faultsOf(s.conform(Pet, { type: cat, id: 'x' }))).toEqual(['type at id']);
      expect(faultsOf(s.conform(Pet, { type: 'Bird' }))).toEqual(['no_match at type']);
      expect(faultsOf(s.conform(Pet, { id: 1 }))).toEqual(['missing at type']);
      const isValid = validatorOf(valueOf(toJsonSchema(Pet)));
      expect([cat, dog].map((type) => isValid({ type, id: 7 }))).toEqual([true, false]);
    });

    test('does not apply to a branch that is imported by itself', () => {
      const Dog = shapeOf(schemasWith({ discriminator }), 'Dog');
      expect(read(Dog, { type: 'dog', id: '007' })).toEqual({ type: 'dog', id: '007' });
    });
  });

  test('is ignored by fromJsonSchema', () => {
    const Pet = valueOf(
      fromJsonSchema({ ...documentOf(layouts.anyOf({ discriminator })), ...ref('Pet') }),
    );
    expect(s.conform(Pet, { type: 'Bird' }).isOk()).toBe(true);
  });

  test('on a parent reaches grandchildren, the parent itself, and recursive uses', () => {
    const Pet = shapeOf({
      ...layouts['a parent']({ discriminator }),
      Lion: {
        allOf: [ref('Cat'), object({ prey: { allOf: [ref('Pet')], description: 'Lunch' } })],
      },
      Broken: { allOf: [ref('Nowhere')] },
    });
    const lion = read(Pet, { type: 'Lion', id: '1', prey: { type: 'Cat', id: '2' } });
    expect(lion).toEqual({ type: 'Lion', id: 1, prey: { type: 'Cat', id: 2 } });
    expect(read(Pet, { type: 'Pet', id: '1' })).toEqual({ type: 'Pet', id: '1' });
  });

  test('uses the values that a branch lists, if its name is not among them', () => {
    const tagged = (schema, type) => ({ allOf: [schema, object({ type })] });
    const Pet = shapeOf({
      Pet: { oneOf: [ref('Cat'), tagged(Dog, { enum: ['dog', 'puppy'] })], discriminator },
      Cat: tagged(Cat, { enum: ['cat'] }),
    });
    expect(Object.keys(Pet.branches)).toEqual(['cat', 'dog', 'puppy']);
  });

  test('leaves members that share a tag, or have none, to oneOf', () => {
    const requiring = (base) => ['x', 'y'].map((key) => ({ ...base, required: [key] }));
    for (const base of [ref('Cat'), { type: 'object' }]) {
      const Pet = shapeOf({ Pet: { oneOf: requiring(base), discriminator }, Cat }, 'Pet', '3.1.0');
      const verdicts = [{ x: 1 }, { y: 1 }, { x: 1, y: 1 }].map((keys) =>
        s.conform(Pet, { type: 'Cat', ...keys }).isOk(),
      );
      expect(verdicts).toEqual([true, true, false]);
    }
  });

  test('names a schema in another file by the component that refers to it', () => {
    const aliases = { Cat: { $ref: 'cat.yaml' }, Dog: { $ref: 'dog.yaml' } };
    const child = (schema) => ({ allOf: [{ $ref: 'pet.yaml' }, schema] });
    for (const documents of [
      {
        'pet.yaml': { oneOf: Object.values(aliases), discriminator },
        'cat.yaml': Cat,
        'dog.yaml': Dog,
      },
      { 'pet.yaml': { discriminator }, 'cat.yaml': child(Cat), 'dog.yaml': child(Dog) },
    ]) {
      const document = documentOf({ Pet: { $ref: 'pet.yaml' }, ...aliases });
      const Pet = valueOf(fromOpenApi(document, 'Pet', { documents }));
      expect(['Cat', 'Dog'].map((type) => read(Pet, { type, id: '7' }).id)).toEqual([7, '7']);
      expect(faultsOf(s.conform(Pet, { type: 'Bird' }))).toEqual(['no_match at type']);
    }
  });

  test('applies through a component that only wraps the parent', () => {
    const Wrapper = { allOf: [ref('Pet')], description: 'Any pet' };
    const shape = shapeOf({ ...layouts['a parent']({ discriminator }), Wrapper }, 'Wrapper');
    expect(read(shape, { type: 'Cat', id: '7' })).toEqual({ type: 'Cat', id: 7 });
  });

  test('may be a number or a boolean', () => {
    const Pet = shapeOf({
      Pet: {
        oneOf: members,
        discriminator: { ...discriminator, mapping: { 1: 'Cat', true: 'Dog' } },
      },
      Cat: object({ type: integer, id: integer }),
      Dog: object({ type: { type: 'boolean' }, id: string }),
    });
    expect(read(Pet, { type: 1, id: '7' })).toEqual({ type: 1, id: 7 });
    expect(read(Pet, { type: true, id: '7' })).toEqual({ type: true, id: '7' });
  });

  test('may have another among its members, and members that are not objects', () => {
    const Pet = shapeOf(
      {
        Pet: { oneOf: [ref('Mammal'), ref('Fish'), { type: 'null' }, ref('Name')], discriminator },
        Mammal: { oneOf: members, discriminator },
        Fish: object({ type: string }),
        ...{ Cat, Dog, Name: string },
      },
      'Pet',
      '3.1.0',
    );
    const inputs = [
      { type: 'Cat', id: 1 },
      { type: 'Dog', id: '1' },
      { type: 'Fish' },
      null,
      'Rex',
    ];
    expect(inputs.map((input) => read(Pet, input))).toEqual(inputs);
  });

  test.each(['oneOf', 'members with rules'])(
    'on %s chooses the branch of a CSV row',
    async (layout) => {
      const rows = [];
      const Pet = shapeOf({ ...layouts[layout]({ discriminator }), Dog });
      for await (const row of readCsv(Pet, 'type,id\nCat,7\nDog,007')) rows.push(valueOf(row));
      expect(rows).toEqual([
        { type: 'Cat', id: 7 },
        { type: 'Dog', id: '007' },
      ]);
    },
  );

  test.each([
    ['type', ['discriminator'], 'propertyName'],
    [
      { ...discriminator, mapping: { cat: 'Kat' } },
      ['discriminator', 'mapping', 'cat'],
      'nothing at',
    ],
  ])('that is wrong is an Err (%#)', (wrong, path, words) => {
    const result = fromOpenApi(documentOf(layouts.oneOf({ discriminator: wrong })), 'Pet');
    expect(issueOf(result)).toMatchObject({
      path: ['components', 'schemas', 'Pet', ...path],
      message: expect.stringContaining(words),
    });
  });
});

describe('int64', () => {
  const int64 = (more) => shapeOf({ Pet: { type: 'integer', format: 'int64', ...more } });

  test('is a bigint that is read exactly', () => {
    expect(valueOf(s.conform(int64(), 7, { coerce: false }))).toBe(7n);
    expect(valueOf(s.parse(int64(), '9223372036854775807'))).toBe(2n ** 63n - 1n);
    expect(valueOf(s.parse(int64(), Buffer.from('-1234567890123456800')))).toBe(
      -1234567890123456800n,
    );
    expect(faultsOf(s.parse(int64(), '9223372036854775808'))).toEqual(['constraint at ']);
    expect(s.conform(int64(), 2 ** 60).isErr()).toBe(true);
  });

  test('is written as a JSON number, or is an Err', () => {
    expect(valueOf(s.stringify(int64(), 7n))).toBe('7');
    expect(s.stringify(int64(), 2n ** 60n + 1n).isErr()).toBe(true);
  });

  test('has its constraints and its default', () => {
    const Even = int64({ minimum: 0, exclusiveMinimum: true, maximum: 6.5, multipleOf: 2 });
    expect([0, 2, 3, 6, 8].filter((each) => s.conform(Even, each).isOk())).toEqual([2, 6]);
    const Pet = shapeOf({ Pet: object({ id: { type: 'integer', format: 'int64', default: 5 } }) });
    expect(read(Pet, {})).toEqual({ id: 5n });
  });

  test('is judged by rules in every form', () => {
    const id = { type: 'integer', format: 'int64' };
    const rule = { if: { required: ['id'] }, then: object({ id: { maximum: 100 } }) };
    const Pet = shapeOf({ Pet: object({ id }, rule) });
    const results = [
      s.conform(Pet, { id: 7n }),
      s.conform(Pet, { id: 200n }),
      s.parse(Pet, '{"id":9007199254740993}'),
    ];
    expect(results.map((result) => result.isOk())).toEqual([true, false, false]);
  });

  test('is a bigint under an enum too', () => {
    const Level = int64({ enum: [1, 2] });
    expect([1, '2'].map((each) => read(Level, each))).toEqual([1n, 2n]);
    expect([s.conform(Level, 3).isErr(), s.simplify(Level, 3n).isErr()]).toEqual([true, true]);
  });

  test('stays text in a string', () => {
    expect(read(int64({ type: 'string' }), '7')).toBe('7');
  });
});

describe('nullable', () => {
  const Tag = object({ id: integer });
  const holding = (tag) => ({
    Pet: object({ tag }, { required: ['tag'] }),
    Tag,
    Maybe: { ...Tag, nullable: true },
  });
  const nullable = true;

  test.each([
    { nullable, ...ref('Tag') },
    { nullable, allOf: [ref('Tag')] },
    { nullable, type: 'object', allOf: [ref('Tag')] },
    { nullable, oneOf: [ref('Tag'), string] },
    { allOf: [ref('Tag'), { nullable }] },
    { oneOf: [ref('Maybe'), { nullable, ...string }] },
    ref('Maybe'),
  ])('in 3.0 allows null (%#)', (tag) => {
    const Pet = shapeOf(holding(tag));
    expect(read(Pet, { tag: null })).toEqual({ tag: null });
    expect(read(Pet, { tag: { id: '1' } })).toEqual({ tag: { id: 1 } });
  });

  test.each([
    [ref('Tag'), '3.0.3'],
    [{ allOf: [ref('Maybe'), ref('Tag')] }, '3.0.3'],
    [{ nullable, allOf: [ref('Tag')] }, '3.1.0'],
  ])('does not reach further (%#)', (tag, version) => {
    expect(faultsOf(s.conform(shapeOf(holding(tag), 'Pet', version), { tag: null }))).toEqual([
      'type at tag',
    ]);
  });
});

describe('readOnly and writeOnly', () => {
  const User = object(
    { id: ref('Id'), name: string, password: { ...ref('Text'), writeOnly: true } },
    { required: ['id', 'name', 'password'] },
  );
  const schemas = { User, Id: { ...integer, readOnly: true }, Text: string };
  const [request, response] = [
    { name: 'a', password: 'p' },
    { id: 1, name: 'a' },
  ];
  const whole = { ...request, ...response };

  test.each([
    ['itself', ref('User'), (user) => user],
    ['a list', { type: 'array', items: ref('User') }, (user) => [user]],
    ['a rule', { allOf: [ref('User')], not: { required: ['x'] } }, (user) => user],
    ['a oneOf', { oneOf: [ref('User'), string] }, (user) => user],
    [
      'other keys',
      object({ n: integer }, { additionalProperties: ref('User') }),
      (user) => ({ x: user }),
    ],
    [
      'a pattern',
      { type: 'object', patternProperties: { '^x': ref('User') } },
      (user) => ({ x: user }),
    ],
    [
      'a recursion',
      object({ user: ref('User'), next: ref('Pet') }),
      (user) => ({ next: { user } }),
    ],
  ])('are the views response and request, in %s', (_, Pet, wrap) => {
    const shape = shapeOf({ ...schemas, Pet });
    expect(read(s.view(shape, 'request'), wrap(request))).toEqual(wrap(request));
    expect(valueOf(s.conform(s.view(shape, 'request'), wrap(whole)))).toEqual(wrap(request));
    expect(valueOf(s.simplify(s.view(shape, 'response'), wrap(whole)))).toEqual(wrap(response));
    expect(s.conform(shape, wrap(request)).isErr()).toBe(true);
  });

  const secret = { ...string, writeOnly: true };
  const responseOf = (Pet) => s.view(shapeOf({ Pet, Secret: secret }, 'Pet', '3.1.0'), 'response');

  test.each([
    [object({ pw: { anyOf: [secret, { type: 'null' }] } }), 'x'],
    [object({ pw: { oneOf: [ref('Secret')] } }), 'x'],
    [object({ pw: { type: 'array', items: secret } }), ['x']],
    [object({ pw: { ...secret, readOnly: true } }), 'x'],
    [object({ n: integer }, { if: { required: ['n'] }, then: object({ pw: secret }) }), 'x'],
    [object({ n: integer }, { dependentSchemas: { n: object({ pw: secret }) } }), 'x'],
  ])('hide a property that is marked indirectly (%#)', (Pet, pw) => {
    expect(valueOf(s.stringify(responseOf(Pet), { n: 1, pw }))).toBe('{"n":1}');
  });

  test.each([
    object({ n: integer }, { additionalProperties: secret }),
    { type: 'object', additionalProperties: secret },
    { type: 'object', patternProperties: { '^pw': secret } },
    object({ pw: { anyOf: [secret, integer] } }),
  ])('make the view throw if a value cannot be left out (%#)', (Pet) => {
    expect(() => responseOf(Pet)).toThrow("only a struct's field can be hidden");
    expect(read(s.view(shapeOf({ Pet }), 'request'), { pw: 'x' })).toEqual({ pw: 'x' });
  });

  test("are not passed on by another member of a union, under a struct's other keys", () => {
    const withOthers = object({ id: integer }, { additionalProperties: object({ pw: secret }) });
    const Response = responseOf({ anyOf: [object({ n: integer }), withOthers] });
    expect(issueOf(s.stringify(Response, { x: { pw: 'x' } })).message).toContain("hides 'pw'");
    expect(read(Response, { pw: { n: 1 } })).toEqual({ pw: { n: 1 } });
  });

  test('may hide all that tells the members of a oneOf apart', () => {
    const oneOf = [{ required: ['pw'] }, { required: ['token'] }];
    const Response = responseOf(object({ n: integer, pw: secret, token: secret }, { oneOf }));
    expect(read(Response, { n: 1 })).toEqual({ n: 1 });
  });

  test('do not hide a tag', () => {
    const branch = (tag) =>
      object({ type: { enum: [tag], readOnly: true } }, { required: ['type'] });
    const oneOf = [branch('a'), branch('b')];
    const Pet = shapeOf({ Pet: { oneOf, discriminator: { propertyName: 'type' } } });
    expect(read(s.view(Pet, 'request'), { type: 'b' })).toEqual({ type: 'b' });
    expect(read(shapeOf({ Pet: { oneOf } }), { type: 'b' })).toEqual({ type: 'b' });
  });
});

test('a constraint beside $ref is ignored in 3.0, unless refSiblings says otherwise', () => {
  const schemas = { Pet: { ...ref('Id'), minimum: 2 }, Id: integer };
  const acceptsOne = (version, options) =>
    s.conform(valueOf(fromOpenApi(documentOf(schemas, version), 'Pet', options)), 1).isOk();
  expect([
    acceptsOne('3.0.3'),
    acceptsOne('3.0.3', { refSiblings: 'apply' }),
    acceptsOne('3.1.0'),
  ]).toEqual([true, false, false]);
});

test('a schema may be named by its pointer, and may refer to other documents', () => {
  const document = { openapi: '3.0.3', paths: { '/a': { schema: { $ref: 'id.yaml' } } } };
  const documents = { 'id.yaml': { type: 'integer', format: 'int64' } };
  expect(read(valueOf(fromOpenApi(document, '/paths/~1a/schema', { documents })), 1)).toBe(1n);
});

test('only the components that are reached are examined', () => {
  expect(shapeOf({ Pet: integer, Other: { example: new Date() } }).kind).toBe('int');
});

test.each([
  [documentOf({ Pet: integer }), 'Pets', "did you mean 'Pet'"],
  [documentOf({ Pet: integer }), 'constructor', "the document has 'Pet'"],
  [documentOf({ Pet: { const: 1n } }), 'Pet', 'components.schemas.Pet.const'],
  [documentOf({}), '/paths', 'nothing at'],
  [{ swagger: '2.0' }, 'Pet', 'convert the document'],
  ['openapi: 3.0.3', 'Pet', 'expected an OpenAPI document'],
  [undefined, 'Pet', 'missing'],
])('what cannot be imported is an Err (%#)', (document, name, words) => {
  expect(errorOf(fromOpenApi(document, name)).message).toContain(words);
});
