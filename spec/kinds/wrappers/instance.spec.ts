import { err, ok } from 'neverthrow';
import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { toJsonSchema, toJtd } from 'structable/schema';
import { readNdjson } from 'structable/stream';
import { form, toSearchParams } from 'structable/web';
import { collect } from '../../stream/sources.js';
import { boom, faultsOf, issueOf, valueOf } from '../../support/results.js';

class Span {
  #from;
  constructor({ from, ...others }) {
    this.#from = from;
    // This would throw if it were given the computed field, which has no setter.
    Object.assign(this, others);
    this.cache = 'private';
  }
  get from() {
    return this.#from;
  }
  get fullLength() {
    return this.to - this.#from;
  }
}
const Ends = s.structDef({
  from: s.int(),
  to: s.int({ default: 9 }),
  fullLength: s.int({ key: 'length', aliases: ['len'] }),
});
const spanOf = (def) => s.instance(Span, def, { computed: ['fullLength'] });
const Shape = spanOf(Ends);
const span = new Span({ from: 2, to: 5 });
const WRITTEN = { from: 2, to: 5, length: 3 };

test('conforms to the class, and writes its properties and getters', () => {
  const read = valueOf(s.conform(Shape, { from: '2' }));
  expect(read).toBeInstanceOf(Span);
  expect(valueOf(s.stringify(Shape, read))).toBe('{"from":2,"to":9,"length":7}');
  expect(faultsOf(s.conform(Shape, { to: 'x' }))).toEqual(['missing at from', 'type at to']);
  expect(faultsOf(s.simplify(Shape, new Span({ from: 0.5, to: 1.5 })))).toEqual([
    'type at from',
    'type at to',
  ]);
});

test('recognises by instanceof', () => {
  const plain = { from: 2, to: 5, fullLength: 3 };
  expect([s.is(Shape, span), s.is(Shape, plain), s.is(Shape, null)]).toEqual([true, false, false]);
  expect(issueOf(s.simplify(Shape, plain)).message).toBe(
    'expected an instance of Span, got an object',
  );
});

test.each([Ends, s.strict(Ends), s.loose(Ends)])(
  'a computed field is ignored in the input (%#)',
  (def) => {
    for (const unknownKeys of ['strip', 'reject', 'keep']) {
      const read = s.conform(
        spanOf(def),
        { from: 2, to: 5, length: 'junk', len: [] },
        { unknownKeys },
      );
      expect(valueOf(read)).toEqual(span);
    }
  },
);

test('other properties are written only by a loose struct', () => {
  expect(valueOf(s.simplify(spanOf(s.strict(Ends)), span))).toEqual(WRITTEN);
  expect(valueOf(s.simplify(Shape, span, { unknownKeys: 'keep' }))).toEqual(WRITTEN);
  const Loose = spanOf(s.loose(Ends));
  const read = valueOf(s.conform(Loose, { from: 2, to: 5, more: 1, fullLength: 0 }));
  expect(valueOf(s.simplify(Loose, read))).toEqual({ ...WRITTEN, more: 1, cache: 'private' });
  expect(faultsOf(s.conform(spanOf(s.strict(Ends)), { from: 2, more: 1 }))).toEqual([
    'unknown_key at more',
  ]);
});

test('a kept key cannot replace the prototype', () => {
  const input = JSON.parse('{"from":2,"to":5,"__proto__":{"isAdmin":true}}');
  expect(valueOf(s.conform(spanOf(s.loose(Ends)), input))).toStrictEqual(span);
});

test('create may return an instance or a Result', () => {
  const making = (create) =>
    s.conform(s.instance(Span, Ends, { create, computed: ['fullLength'] }), { from: 1 });
  expect(valueOf(making(() => span))).toBe(span);
  expect(valueOf(making((data) => ok(new Span(data)))).to).toBe(9);
  expect(issueOf(making(() => err('is reversed')))).toMatchObject({
    code: 'check',
    message: 'is not valid; is reversed',
  });
  expect(issueOf(making(boom)).message).toBe('create threw; boom');
});

test('an exception from the class is an Err', () => {
  class Broken {
    constructor() {
      boom();
    }
    get a() {
      return boom();
    }
  }
  const shape = s.instance(Broken, s.structDef({ a: s.int() }));
  expect(issueOf(s.conform(shape, { a: 1 })).message).toBe('the constructor of Broken threw; boom');
  expect(issueOf(s.simplify(shape, Object.create(Broken.prototype))).message).toBe(
    'a getter of Broken threw; boom',
  );
});

test('a field may have the name of an inherited property', () => {
  class Bag {
    constructor(data) {
      Object.assign(this, data);
    }
  }
  const shape = s.instance(
    Bag,
    s.structDef(s.int('valueOf', { optional: true }), s.int('__proto__', { optional: true })),
  );
  expect(valueOf(s.stringify(shape, new Bag({})))).toBe('{}');
  expect(valueOf(s.stringify(shape, new Bag({ valueOf: 1 })))).toBe('{"valueOf":1}');
});

test('a default is a new instance each time', () => {
  const Def = s.structDef({ span: s.nested(Shape, { default: span }) });
  const [one, other] = [1, 2].map(() => valueOf(s.conform(Def, {})).span);
  expect([one.fullLength, one instanceof Span, one === other]).toEqual([3, true, false]);
});

test('a rule that needs a computed field applies when writing', () => {
  const Short = spanOf(
    s.refine(Ends, ({ fullLength }) => fullLength < 3, { needs: ['fullLength'] }),
  );
  expect(faultsOf(s.conform(Short, WRITTEN).andThen((read) => s.simplify(Short, read)))).toEqual([
    'check at ',
  ]);
  expect(s.conform(Short, WRITTEN).isOk()).toBe(true);
});

test('the nearest class is written, in any order', () => {
  class Named extends Span {}
  const NamedShape = s.instance(Named, s.extend(Ends, { name: s.str() }), {
    computed: ['fullLength'],
  });
  const named = new Named({ from: 2, to: 5, name: 'n' });
  for (const members of [
    [Shape, NamedShape],
    [NamedShape, Shape],
  ]) {
    expect(valueOf(s.simplify(s.list(s.union(members)), [span, named]))).toEqual([
      WRITTEN,
      { ...WRITTEN, name: 'n' },
    ]);
    expect(faultsOf(s.simplify(s.union(members), new Named({ from: 2, to: 5 })))).toEqual([
      'missing at name',
    ]);
  }
  const Either = s.discriminator('type', { span: Shape, named: NamedShape });
  expect(valueOf(s.simplify(Either, named))).toEqual({ type: 'named', ...WRITTEN, name: 'n' });
  expect(valueOf(s.conform(Either, { type: 'named', from: 2, name: 'n' }))).toBeInstanceOf(Named);
});

test('keeps its fields for fieldsOf and entries, also with other keys', () => {
  const Pascal = s.renameKeys(Shape, 'PascalCase');
  expect(s.fieldsOf(Pascal).map(({ key }) => key)).toEqual(['From', 'To', 'length']);
  expect(s.entries(Pascal, span)).toEqual([
    ['from', 2],
    ['to', 5],
    ['fullLength', 3],
  ]);
  expect(valueOf(s.conform(Pascal, { From: 2, To: 5 }))).toEqual(span);
});

test('is read and written as CSV, NDJSON and a query', async () => {
  const text = (await collect(writeCsv(Shape, [span]))).map(valueOf).join('');
  expect(text).toBe('from,to,length\n2,5,3\n');
  const Strict = spanOf(s.strict(Ends));
  for (const results of [
    readCsv(Strict, `from,to,length\n${'2,5,junk\n'.repeat(1500)}`),
    readCsv(Strict, `from,to\n${'2,5\n'.repeat(1500)}`),
    readNdjson(Strict, '{"from":2,"to":5}\n{"from":2,"to":5,"length":[]}\n'.repeat(750)),
  ]) {
    expect((await collect(results)).map((each) => valueOf(each).fullLength)).toEqual(
      Array(1500).fill(3),
    );
  }
  expect(String(valueOf(toSearchParams(Shape, span)))).toBe('from=2&to=5&length=3');
  expect(valueOf(s.conform(form(Strict), { from: '2', to: '5', length: 'junk' }))).toEqual(span);
});

test('a schema requires a computed field only in the output', () => {
  const schemaOf = (shape, io) => valueOf(toJsonSchema(shape, { io }));
  expect(schemaOf(Shape, 'output').required).toEqual(['from', 'to', 'length']);
  const Plain = spanOf(s.structDef({ from: s.num(), fullLength: s.num() }));
  expect(schemaOf(Plain, 'input').required).toEqual(['from']);
  expect(schemaOf(s.discriminator('t', { a: Plain }), 'input').oneOf[0].required).toEqual([
    't',
    'from',
  ]);
  const jtd = {
    properties: { from: { type: 'float64' } },
    optionalProperties: { fullLength: { type: 'float64' } },
  };
  expect(valueOf(toJtd(Plain))).toMatchObject(jtd);
  expect(valueOf(toJtd(s.discriminator('t', { a: Plain }))).mapping.a).toMatchObject(jtd);
});

test.each([
  [() => s.instance(() => span, Ends), /the class must be a class/],
  [() => s.instance(Span, s.int()), /the definition must be a structDef/],
  [() => s.instance(Span, Ends, { computed: ['length'] }), /there is no field "length" among/],
])('throws for a mistake (%#)', (define, message) => {
  expect(define).toThrow(message);
});
