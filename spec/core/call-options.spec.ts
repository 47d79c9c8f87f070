import { conform, int, list, setCodegen, simplify, structDef } from 'structable';
import { faultsOf, valueOf } from '../support/results.js';

const Point = structDef(int('x'));

test('calls with different options share one generated function', () => {
  const generate = jest.spyOn(globalThis, 'Function');
  setCodegen('always');
  const Def = structDef(int('shared'));
  const verdicts = Array.from({ length: 100 }, (_, index) =>
    conform(Def, { shared: '1' }, { coerce: index % 2 === 0, maxValues: 10 + index }).isOk(),
  );
  const sources = generate.mock.calls.filter((args) => args.at(-1).includes('"shared"'));
  generate.mockRestore();
  expect(sources).toHaveLength(1);
  expect(verdicts).toEqual(verdicts.map((_, index) => index % 2 === 0));
});

test('an options object is read again after it has changed', () => {
  const options = { unknownKeys: 'reject' };
  const input = { x: '1', y: 2 };
  expect(faultsOf(conform(Point, input, options))).toEqual(['unknown_key at y']);
  options.coerce = false;
  expect(faultsOf(conform(Point, input, options))).toEqual(['type at x', 'unknown_key at y']);
  delete options.unknownKeys;
  expect(faultsOf(conform(Point, input, options))).toEqual(['type at x']);
  options.coerse = true;
  expect(() => conform(Point, input, options)).toThrow(/unknown option 'coerse'/);
});

test('inherited options count as little after the same own ones as before', () => {
  const own = { unknownKeys: 'reject' };
  expect(conform(Point, { x: 1, y: 2 }, own).isErr()).toBe(true);
  expect(valueOf(conform(Point, { x: 1, y: 2 }, Object.create(own)))).toEqual({ x: 1 });
});

test('shapes and directions that alternate under the same options keep their own code', () => {
  const Points = list(Point);
  const options = { maxIssues: 5 };
  for (let round = 0; round < 3; round++) {
    expect(valueOf(conform(Point, { x: '1' }, options))).toEqual({ x: 1 });
    expect(valueOf(conform(Points, [{ x: '1' }], options))).toEqual([{ x: 1 }]);
    expect(faultsOf(simplify(Points, [{ x: '1' }], options))).toEqual(['type at 0.x']);
  }
});
