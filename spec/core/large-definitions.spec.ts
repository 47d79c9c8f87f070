import { conform, int, list, nested, parse, simplify, stringify, structDef } from 'structable';
import { readNdjson } from 'structable/stream';
import { boom, errorOf, faultsOf, issueOf, nest, valueOf } from '../support/results.js';

async function readLine(shape, line) {
  for await (const result of readNdjson(shape, `${line}\n`)) return result;
}

describe.each([
  ['lists', (shape) => list(shape), (value) => [value]],
  ['structs', (shape) => structDef(nested('a', shape)), (a) => ({ a })],
])('deeply nested %s', (_, wrapShape, wrapValue) => {
  test('work at every level', async () => {
    const shape = nest(200, wrapShape, int());
    const [simple, rich] = [nest(200, wrapValue, '7'), nest(200, wrapValue, 7)];
    expect(valueOf(conform(shape, simple))).toEqual(rich);
    expect(valueOf(await readLine(shape, JSON.stringify(simple)))).toEqual(rich);
    expect(valueOf(stringify(shape, rich))).toBe(JSON.stringify(rich));
    expect(issueOf(conform(shape, nest(200, wrapValue, 'x'))).path).toHaveLength(200);
  });

  test('give a limit issue past maxDepth, even when they are deeper than the stack', async () => {
    const shape = nest(1200, wrapShape, int());
    const value = nest(1200, wrapValue, 7);
    const text = JSON.stringify(value);
    const results = [
      conform(shape, value, { maxDepth: 40 }),
      simplify(shape, value, { maxDepth: 40 }),
      stringify(shape, value, { maxDepth: 40 }),
      parse(shape, text, { maxDepth: 40 }),
      await readLine(shape, text),
    ];
    for (const result of results) expect(issueOf(result).rule).toBe('maxDepth');
  });
});

test('a definition may share its parts so often that it could not be written out', () => {
  const branch = (inner) =>
    structDef(...[...'abcdef'].map((name) => nested(name, inner, { optional: true })));
  const Def = nest(20, branch, structDef(int('x')));
  const valueWith = (x) => nest(20, (f) => ({ f }), { x });
  expect(valueOf(conform(Def, valueWith('1')))).toEqual(valueWith(1));
  expect(faultsOf(simplify(Def, valueWith('1')))).toEqual([`type at ${'f.'.repeat(20)}x`]);
});

describe('a struct of 300 fields', () => {
  const names = Array.from({ length: 300 }, (_, index) => `n${index}`);
  const Def = structDef(...names.map((name) => int(name)));
  const record = Object.fromEntries(names.map((name, index) => [name, index]));

  test('converts all of them', () => {
    expect(valueOf(conform(Def, { ...record, n299: '299' }))).toEqual(record);
    expect(valueOf(stringify(Def, record))).toBe(JSON.stringify(record));
  });

  test('reports issues in order, and reads nothing after maxIssues', () => {
    const input = { ...record, n3: 'x', n100: 'x', n299: 'x' };
    expect(faultsOf(conform(Def, input))).toEqual(['type at n3', 'type at n100', 'type at n299']);
    Object.defineProperty(input, 'n200', { get: boom });
    const result = conform(Def, input, { maxIssues: 2 });
    expect(faultsOf(result)).toEqual(['type at n3', 'type at n100']);
    expect(errorOf(result).cause).toBeUndefined();
  });

  test('names the key of a getter that throws', () => {
    const input = Object.defineProperty({ ...record }, 'n200', { get: boom });
    expect(faultsOf(conform(Def, input))).toEqual(['callback at n200']);
  });
});
