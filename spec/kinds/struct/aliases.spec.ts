import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { toJsonSchema, toJtd, withJsonSchema } from 'structable/schema';
import { readNdjson } from 'structable/stream';
import { validatorOf } from '../../schema/validators.js';
import { boom, errorOf, faultsOf, issueOf, valueOf } from '../../support/results.js';

const year = s.int('year', { aliases: ['Release Year', 'yr'] });
const Film = s.structDef(s.str('title'), year);

async function all(results) {
  const found = [];
  for await (const result of results) found.push(result);
  return found;
}

test.each(['year', 'Release Year', 'yr'])('%s is read, and the clean key is written', (key) => {
  const film = valueOf(s.conform(s.strict(Film), { [key]: '1999', title: 'A' }));
  expect(valueOf(s.stringify(Film, film))).toBe('{"title":"A","year":1999}');
  expect(faultsOf(s.conform(Film, { title: 'A', [key]: 'x' }))).toEqual([`type at ${key}`]);
});

test('a rich value has no aliases', () => {
  expect(faultsOf(s.simplify(Film, { title: 'A', yr: 1 }))).toEqual(['missing at year']);
  const kept = s.simplify(s.loose(Film), { title: 'A', year: 1, yr: 2 });
  expect(faultsOf(kept)).toEqual(['unknown_key at yr']);
});

test('two keys for one field are an Err, even with equal values', () => {
  expect(issueOf(s.conform(Film, { title: 'A', yr: 1, year: 1 }))).toMatchObject({
    code: 'unknown_key',
    path: ['yr'],
    message: "this key and 'year' refer to the same field; remove one of them",
  });
  expect(faultsOf(s.conform(Film, { yr: null, 'Release Year': 1 }))).toEqual([
    'missing at title',
    'unknown_key at yr',
  ]);
  expect(valueOf(s.conform(Film, { title: 'A', year: undefined, yr: 1 })).year).toBe(1);
});

test('a getter is read once, and its exception has its key', () => {
  const get = jest.fn(() => 1);
  valueOf(s.conform(Film, Object.defineProperty({ title: 'A' }, 'yr', { get })));
  expect(get).toHaveBeenCalledTimes(1);
  const input = Object.defineProperty({ title: 'A' }, 'yr', { get: boom });
  expect(faultsOf(s.conform(Film, input))).toEqual(['callback at yr']);
});

test('an alias may be a name that every object inherits', () => {
  const Def = s.structDef(s.int('a', { aliases: ['constructor'], default: 0 }));
  expect([{}, { constructor: 1 }].map((input) => valueOf(s.conform(Def, input)).a)).toEqual([0, 1]);
});

test('rules and contexts have the key that came', () => {
  const Def = s.refine(s.structDef(s.list('films', Film, { aliases: ['Films'] })), () => ({
    path: ['films', 0, 'year'],
    message: 'No.',
  }));
  const films = [{ title: 'A', yr: 1 }];
  expect(faultsOf(s.conform(Def, { Films: films }))).toEqual(['check at Films.0.yr']);
  const Told = s.structDef(s.int('a', { aliases: ['b'], check: (_, { path }) => path.join() }));
  expect(issueOf(s.conform(Told, { b: 1 })).message).toBe('b');
});

test('they hold in unions, patches, transforms and wide structs', () => {
  const input = { title: 'A', yr: 1 };
  const others = Array.from({ length: 40 }, (_, n) => s.int(`f${n}`, { optional: true }));
  for (const shape of [
    s.union([s.structDef(s.str('title')), Film]),
    s.partial(Film),
    s.extend(Film, s.transform(year, { conform: Number, simplify: Number })),
    s.extend(Film, ...others),
  ]) {
    expect(valueOf(s.conform(shape, input))).toEqual({ title: 'A', year: 1 });
  }
});

test("an alias may repeat its own field's key, but not another's", () => {
  const Def = s.renameKeys(s.structDef(s.int('aB', { aliases: ['a_b', 'aB'] })), 'snake_case');
  expect(valueOf(s.conform(Def, { a_b: 1 }))).toEqual({ aB: 1 });
  expect(() => s.extend(Film, s.int('yr'))).toThrow("two fields have the key 'yr'");
  expect(() => s.int('a', { aliases: 'b' })).toThrow('aliases must be a list of keys');
});

test.each([Film, s.refine(Film, () => true)])('NDJSON has the same results (%#)', async (Def) => {
  const inputs = [{ yr: 1 }, { year: 2 }, { year: 1, yr: 2 }, { yr: 'x' }, {}].flatMap((keys) =>
    Array(40).fill({ title: 'A', ...keys }),
  );
  const text = inputs.map((input) => JSON.stringify(input)).join('\n');
  const outcome = (result) =>
    result.match(
      (film) => film,
      ({ issues }) => issues,
    );
  expect((await all(readNdjson(Def, text))).map(outcome)).toEqual(
    inputs.map((input) => outcome(s.conform(Def, input))),
  );
});

describe('CSV', () => {
  test('reads a dirty header, and writes a clean one', async () => {
    const [good, bad] = await all(readCsv(Film, 'Title,RELEASE YEAR\nA,1999\nB,x\n'));
    expect(faultsOf(bad)).toEqual(['type at Release Year']);
    const pieces = await all(writeCsv(Film, [valueOf(good)]));
    expect(pieces.map(valueOf).join('')).toBe('title,year\nA,1999\n');
  });

  test('takes the aliases of a nested struct and of its fields', async () => {
    const Def = s.structDef(s.nested('film', Film, { aliases: ['movie'] }));
    const [good, bad] = await all(readCsv(Def, 'movie.title,film.yr\nA,1\nB,x\n'));
    expect(valueOf(good)).toEqual({ film: { title: 'A', year: 1 } });
    expect(faultsOf(bad)).toEqual(['type at movie.yr']);
  });

  test('two columns for one field are an Err', async () => {
    const [result] = await all(readCsv(Film, 'title,year,yr\nA,1,1\n'));
    expect(errorOf(result).message).toContain("two columns match 'year'");
  });
});

test('only the schema of the input has them', () => {
  const Def = s.strict(s.extend(Film, s.int('cut', { optional: true, aliases: ['Cut'] })));
  expect(Object.keys(valueOf(toJsonSchema(Def)).properties)).toEqual(['title', 'year', 'cut']);
  const schema = withJsonSchema(Def)['~standard'].jsonSchema.input({ target: 'draft-07' });
  const validate = validatorOf(schema, 'draft-07');
  for (const keys of [
    {},
    { yr: 1 },
    { yr: 1, year: 1 },
    { yr: 1, Cut: 1 },
    { yr: 1, Cut: 1, cut: 1 },
  ]) {
    const input = { title: 'A', ...keys };
    expect(validate(input)).toBe(s.conform(Def, input).isOk());
  }
  expect(issueOf(toJtd(s.structDef(s.str('a', { aliases: ['b'] })))).message).toContain('aliases');
});
