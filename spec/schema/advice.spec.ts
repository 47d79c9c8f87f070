// Each row has a mistake, the advice that it gets, and the same with that advice followed.
import { ok } from 'neverthrow';
import * as s from 'structable';
import { formatType } from 'structable/formats';
import { fromJtd, toJsonSchema, toJtd } from 'structable/schema';
import * as v from 'valibot';
import { issueOf, nest } from '../support/results.js';

const own = (jsonSchema?) =>
  s.fieldType({ kind: 'mine', is: Boolean, coerce: ok, simplify: ok, jsonSchema })();
const formatted = (more?) =>
  s.int({ format: formatType({ name: 'mine', read: ok, write: ok, ...more }) });
const endless = () => s.list(s.lazy(() => endless()));
const Constant = s.list(s.lazy(() => Constant));
const Tagged = s.discriminator('t', { a: s.structDef() });

const adviceWorksIn = (translate) => (mistake, advice, fixed) => {
  expect(issueOf(translate(mistake)).message).toContain(advice);
  expect(translate(fixed).mapErr(({ message }) => message)).toEqual(ok(expect.anything()));
};

test.each([
  [s.int({ write: ok }), 'use a fieldType with a jsonSchema', own({ type: 'string' })],
  [own(), 'needs a jsonSchema', own({ type: 'string' })],
  [formatted(), 'needs a wire', formatted({ wire: 'string' })],
  [formatted(), 'or a jsonSchema', formatted({ jsonSchema: { type: 'string' } })],
  [s.dynamic(() => s.int()), 'use a union', s.union([s.int()])],
  [s.dynamic(() => s.int()), 'or a discriminator', Tagged],
  [endless(), 'return a constant', Constant],
  [
    s.lazy(() => s.int({ optional: true })),
    'move optional to the lazy field',
    s.lazy(() => s.int(), { optional: true }),
  ],
])('the advice of toJsonSchema works: %#', adviceWorksIn(toJsonSchema));

test.each([
  [s.str({ minLength: 1 }), 'remove it', s.str()],
  [s.list(s.str(), { invalid: 'drop' }), 'remove it', s.list(s.str())],
  [s.dict(s.str(), { keys: s.int() }), 'remove the option keys', s.dict(s.str())],
  [s.int(), '-2147483648 and 2147483647', s.int({ min: -2147483648, max: 2147483647 })],
  [s.date(), 'such as json', s.json()],
  [s.choice([1]), 'such as json', s.json()],
  [s.transform(s.str(), { conform: ok, simplify: ok }), 'the shape that it wraps', s.str()],
  [s.discriminator('u', { b: Tagged }), 'make each branch a structDef', Tagged],
])('the advice of toJtd works: %#', adviceWorksIn(toJtd));

test.each([
  [s.date(), true],
  [formatted({ wire: 'string' }), true],
  [formatted(), false],
  [own(), false],
  [s.str({ write: ok }), false],
  [s.dynamic(() => s.int()), false],
  [s.fromStandard(v.string()), false],
  [s.structDef(s.date('a'), s.str('b', { write: ok })), false],
])('toJtd offers toJsonSchema only where that works: %#', (shape, works) => {
  const isOffered = issueOf(toJtd(shape)).message.includes('toJsonSchema');
  expect([isOffered, toJsonSchema(shape).isOk()]).toEqual([works, works]);
});

const lists = (innermost, levels) => nest(levels, (elements) => ({ elements }), innermost);
const mapped = (branch, more?) => ({ discriminator: 't', mapping: { a: branch }, ...more });

test.each([
  [{ elements: { definitions: {} } }, 'move it there', { definitions: {}, elements: {} }],
  [{ mapping: {} }, 'needs a discriminator', { discriminator: 't', mapping: {} }],
  [{ additionalProperties: true }, 'properties', { additionalProperties: true, properties: {} }],
  [{ additionalProperties: true, values: {} }, 'keep one form', { values: {} }],
  [{ type: 'string', mapping: {} }, 'keep one form', { type: 'string' }],
  [
    { properties: { a: {} }, optionalProperties: { a: {} } },
    'keep only one',
    { properties: { a: {} } },
  ],
  [mapped({}), 'must have properties', mapped({ properties: {} })],
  [mapped({ properties: { t: {} } }), 'remove it here', mapped({ properties: {} })],
  [
    mapped({ properties: {}, nullable: true }),
    'the discriminator itself',
    mapped({ properties: {} }, { nullable: true }),
  ],
  [
    lists({}, 300),
    'move nested schemas into definitions',
    { ...lists({ ref: 'rest' }, 150), definitions: { rest: lists({}, 150) } },
  ],
])('the advice of fromJtd works: %#', adviceWorksIn(fromJtd));

test('the advice for a timestamp works', () => {
  const read = (text) => fromJtd({ type: 'timestamp' }).andThen((shape) => s.conform(shape, text));
  adviceWorksIn(read)('2019-01-25t08:15:23z', 'as capitals', '2019-01-25T08:15:23Z');
});
