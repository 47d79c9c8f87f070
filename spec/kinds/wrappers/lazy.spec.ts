import {
  conform,
  date,
  int,
  is,
  lazy,
  list,
  nested,
  parse,
  simplify,
  stringify,
  structDef,
} from 'structable';
import { boom, faultsOf, issueOf, nest, valueOf } from '../../support/results.js';

const Tree = structDef(
  date('on'),
  list(
    'children',
    lazy(() => Tree),
    { default: [] },
  ),
);

test('walks a recursive shape in every operation', () => {
  const text = '{"on":"2019-01-25","children":[{"on":"2019-01-26","children":[]}]}';
  const tree = valueOf(parse(Tree, text.replace(',"children":[]', '')));
  expect([is(Tree, tree), valueOf(stringify(Tree, tree))]).toEqual([true, text]);
  expect(faultsOf(conform(Tree, { on: '2019-01-25', children: [{}] }))).toEqual([
    'missing at children.0.on',
  ]);
});

test.each([conform, simplify, stringify])('%p ends a cycle, and 100,000 levels', (operation) => {
  const Link = structDef(lazy('next', () => Link, { optional: true }));
  const cycle = {};
  cycle.next = cycle;
  expect(issueOf(operation(Link, cycle)).rule).toBe('maxDepth');
  expect(
    issueOf(
      operation(
        Link,
        nest(100_000, (next) => ({ next }), {}),
        { maxDepth: 1e6 },
      ),
    ).rule,
  ).toBe('maxDepth');
});

test('asks for its shape once', () => {
  const resolve = jest.fn(() => int());
  const field = list(lazy(resolve));
  valueOf(conform(field, [1, 2]).andThen((items) => simplify(field, items)));
  expect(resolve).toHaveBeenCalledTimes(1);
});

test('takes a function that makes a new shape at every level', () => {
  const branch = () =>
    structDef(...['left', 'right'].map((side) => lazy(side, () => branch(), { optional: true })));
  const tree = nest(6, (half) => ({ left: half, right: half }), {});
  expect(valueOf(conform(branch(), tree))).toEqual(tree);
});

test('may have a default of a shape that is defined later', () => {
  const Outer = structDef(
    nested(
      'inner',
      lazy(() => Inner),
      { default: {} },
    ),
  );
  const Inner = structDef(int('n', { default: 1 }));
  expect(valueOf(conform(Outer, {}))).toEqual({ inner: { n: 1 } });
});

test('finds a check that stands behind it', () => {
  const Def = structDef(
    int('least'),
    lazy('n', () => int({ check: (n, { parent }) => n >= parent.least })),
  );
  expect(faultsOf(conform(Def, { least: 2, n: 1 }))).toEqual(['check at n']);
});

test.each([boom, () => undefined, () => int({ optional: true })])(
  '%p is a broken callback',
  (resolve) => {
    expect(issueOf(conform(lazy(resolve), 1)).code).toBe('callback');
  },
);

test('that is only itself gives an Err', () => {
  const Loop = lazy(() => Loop);
  expect(issueOf(conform(Loop, 1)).code).toBe('limit');
});
