import * as s from 'structable';
import { versioned } from 'structable/migrate';
import { readNdjson } from 'structable/stream';
import { collect } from '../stream/sources.js';
import { errorOf, issueOf } from '../support/results.js';

const outage = new Error('connect ECONNREFUSED 10.0.0.5:5432');
function fail(): never {
  throw outage;
}

function expectRedacted(error) {
  expect([error.cause, error.message]).toEqual([outage, expect.stringContaining('10.0.0.5')]);
  expect(Object.values(error.byPath()).flat()).toHaveLength(1);
  expect(JSON.stringify(error.byPath())).not.toContain('10.0.0.5');
}

test.each([
  ['check', s.str('x', { check: fail })],
  ['checkAsync', s.str('x', { checkAsync: async () => fail() })],
  ['read', s.str('x', { read: fail })],
  ['a transform', s.transform(s.str('x'), { conform: fail, simplify: fail })],
  ['dynamic', s.dynamic('x', fail)],
  [
    'a message that repeats it',
    s.str('x', { check: fail, message: ({ message }) => `${message}!` }),
  ],
])('what %s throws is kept from clients', async (_, field) => {
  const Def = s.structDef(field);
  expectRedacted(errorOf(await s.conformAsync(Def, { x: 'a' })));
  const { issues } = await Def['~standard'].validate({ x: 'a' });
  expect(issues).toEqual([
    { code: 'callback', path: ['x'], message: expect.stringMatching(/threw!?$/) },
  ]);
});

test.each([
  ['a hook', (read) => s.str({ read })],
  ['a transform', (conform) => s.transform(s.str(), { conform, simplify: String })],
])('so is what a check throws in a nested call by %s', (_, wrap) => {
  const conformBy = (check) =>
    errorOf(
      s.conform(
        wrap((text) => s.conform(s.str({ check }), text)),
        'a',
      ),
    );
  expect(conformBy(fail).message).toContain('10.0.0.5');
  expect(conformBy(fail).byPath()).toEqual({ '': [expect.not.stringContaining('10.0.0.5')] });
  expect(conformBy(() => 'is taken').byPath()).toEqual({
    '': [expect.stringContaining('is taken')],
  });
});

test('so is what a source or a migration throws, also under an error map', async () => {
  const messages = ({ message }) => `Error: ${message}`;
  const [last] = await collect(readNdjson(s.int(), { [Symbol.iterator]: fail }, { messages }));
  expectRedacted(errorOf(last));
  expectRedacted(errorOf(versioned(s.int({ check: fail })).load(1)));
  expectRedacted(errorOf(versioned(s.int()).step(1, s.int(), fail).load(1)));
});

test.each([
  new Error('too much recursion in formula'),
  new Error('Maximum call stack size exceeded'),
  new RangeError('the call stack size of the script is too large'),
  'too much recursion',
])('%p is not a full stack', (thrown) => {
  const check = () => {
    throw thrown;
  };
  const result = s.conform(s.int({ check }), 1);
  expect([issueOf(result).code, result.error.cause]).toEqual(['callback', thrown]);
});
