import { conform, int, structDef } from 'structable';
import { issueOf } from '../support/results.js';

const exceedsLow = (high, { parent }) => high > parent.low;

// A context is tracked only for a callback that can see it, however it does so.
test.each([
  ['a second parameter', exceedsLow],
  ['a default parameter', (high, context = {}) => exceedsLow(high, context)],
  ['rest parameters', (...all) => exceedsLow(...all)],
  [
    'arguments',
    function () {
      // eslint-disable-next-line prefer-rest-params
      return exceedsLow(...arguments);
    },
  ],
  ['a bound function', ((...all) => exceedsLow(...all)).bind(null)],
  ['a mock', jest.fn(exceedsLow)],
  ['a proxy', new Proxy(() => false, { apply: (_, __, all) => exceedsLow(...all) })],
])('a check gets its context through %s', (_, check) => {
  const Range = structDef(int('low'), int('high', { check }));
  expect(conform(Range, { low: 1, high: 2 }).isOk()).toBe(true);
  expect(issueOf(conform(Range, { low: 2, high: 2 })).code).toBe('check');
});
