import { ok } from 'neverthrow';
import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import * as formats from 'structable/formats';
import { guard } from 'structable/guard';
import { versioned } from 'structable/migrate';
import { conformAll, readJsonArray, readNdjson, writeNdjson } from 'structable/stream';
import { collect } from '../stream/sources.js';
import { boom, errorOf, issueOf, valueOf } from '../support/results.js';

const { choice, int, list, str, structDef } = s;
const Pair = structDef(int('id'), str('name'));
const messages = ({ code }) => `[${code}]`;

describe('params', () => {
  const shouting = formats.formatType({ name: 'capitals', read: ok, write: ok });

  test.each([
    [int(), 'x', { kind: 'int' }],
    [int(), undefined, { kind: 'int' }],
    [int({ min: 3 }), 1, { min: 3 }],
    [int({ check: () => false }), 1, undefined],
    [str({ minLength: 2 }), 'a', { kind: 'str', minLength: 2 }],
    [list(int(), { minLength: 2 }), [1], { kind: 'list', minLength: 2 }],
    [list(s.date()), ['2024-02-30'], { kind: 'date' }],
    [Pair, 1, { kind: 'struct' }],
    [s.tuple([int(), int()]), [1], { kind: 'tuple', length: 2 }],
    [s.mapOf(int(), int()), [[1]], { kind: 'tuple', length: 2 }],
    [s.dict(int(), { keys: choice(['a']) }), { b: 1 }, { kind: 'choice', values: ['a'] }],
    [choice(['a', 1, null]), 'b', { kind: 'choice', values: ['a', 1, null] }],
    [choice(['a'], { secret: true }), 'b', { kind: 'choice' }],
    [s.lazy(() => s.nested('x', choice(['a']))), 'b', { kind: 'choice', values: ['a'] }],
    [s.dynamic(() => s.bool()), 'b', { kind: 'bool' }],
    [s.union([str({ minLength: 3 }), Pair]), 'a', { kind: 'str', minLength: 3 }],
    [
      s.union([int(), choice(['all'])]),
      [],
      { kind: 'union', members: [{ kind: 'int' }, { kind: 'choice', values: ['all'] }] },
    ],
    [s.union([int(), choice(['all'])], { secret: true }), [], { kind: 'union' }],
    [
      s.union(['a', 'b'].map((tag) => structDef(choice('t', [tag])))),
      { t: 'c' },
      { kind: 'choice', values: ['a', 'b'] },
    ],
    [
      s.discriminator('t', { a: Pair, b: Pair }),
      { t: 'c' },
      { kind: 'discriminator', values: ['a', 'b'] },
    ],
    [str({ format: formats.email }), 'x', { kind: 'str', format: 'email' }],
    [
      s.date({ format: formats.datePattern('dd.MM.yyyy') }),
      'x',
      { kind: 'date', format: 'dd.MM.yyyy' },
    ],
    [
      s.rat({ format: formats.numberLocale('de-DE', { currency: 'EUR' }) }),
      'x',
      { kind: 'rat', format: 'numberLocale', locale: 'de-DE', currency: 'EUR' },
    ],
    [s.rat({ format: formats.asFixed(2) }), 'x', { kind: 'rat', format: 'asFixed', places: 2 }],
    [int({ format: shouting }), 'x', { kind: 'int', format: 'capitals' }],
  ])('say what the message does, alone and in a struct (%#)', (shape, input, params) => {
    expect(issueOf(s.conform(shape, input)).params).toEqual(params);
    expect(issueOf(s.conform(structDef(s.nested('x', shape)), { x: input })).params).toEqual(
      params,
    );
  });

  test('name each built-in format by its export', () => {
    const builtIn = Object.entries(formats).filter(([, format]) => typeof format === 'object');
    for (const [name, format] of builtIn) {
      const field = s[format.kinds[0]]({ format });
      expect(issueOf(s.conform(field, '?')).params.format).toBe(name);
    }
    expect(builtIn.length).toBeGreaterThan(10);
  });

  test('are there when writing, and for CSV', async () => {
    expect(issueOf(s.stringify(Pair, { id: '1', name: '' })).params).toEqual({ kind: 'int' });
    const rows = await collect(readCsv(Pair, 'id,name\nx,a\n1\n'));
    expect(rows.map((row) => issueOf(row).params)).toEqual([
      { kind: 'int' },
      { cells: 1, columns: 2 },
    ]);
  });

  test('share nothing with the definition', () => {
    const field = choice(['a']);
    issueOf(s.conform(field, 'b')).params.values.push('b');
    expect(issueOf(s.conform(field, 'b')).params.values).toEqual(['a']);
  });
});

describe('the option messages', () => {
  const messagesOf = (result) => errorOf(result).issues.map(({ message }) => message);

  test("gives way to a field's own message, but translates what a check says", () => {
    const Def = structDef(
      int('plain'),
      int('own', { message: 'Own.' }),
      int('checked', { check: () => 'too_low', message: 'Own.' }),
      int('broken', { message: boom }),
    );
    const translate = ({ code, message }) => (code === 'check' ? `t(${message})` : 'Zahl!');
    expect(messagesOf(s.conform(Def, { checked: 1 }, { messages: translate }))).toEqual([
      'Zahl!',
      'Own.',
      't(too_low)',
      'Zahl!',
    ]);
  });

  test.each([() => undefined, () => 5, boom, () => Promise.reject(new Error('late'))])(
    'keeps the built-in one unless it gives text (%#)',
    (unhelpful) => {
      expect(messagesOf(s.conform(int(), 'x', { messages: unhelpful }))).toEqual([
        'expected an integer, got "x"',
      ]);
    },
  );

  test('belongs to its call, however late the error is read', () => {
    const results = ['de', 'fr', undefined].map((language) =>
      s.conform(Pair, {}, { messages: () => language, maxIssues: 1 }),
    );
    expect(results.map((result) => errorOf(result).message)).toEqual([
      'id: de',
      'id: fr',
      'id: missing; keys provided were none',
    ]);
  });

  test('never sees a secret', () => {
    const result = s.conform(int({ secret: true }), 'hunter2', { messages: JSON.stringify });
    expect(errorOf(result).message).not.toContain('hunter2');
  });

  test('applies in every operation', async () => {
    const options = { messages };
    function* failing() {
      yield boom();
    }
    const last = async (results) => (await collect(results)).at(-1);
    const results = [
      [s.conformer(int(), options)('x'), 'type'],
      [s.simplify(Pair, { id: 1 }, options), 'missing'],
      [s.stringify(Pair, { id: 1 }, options), 'missing'],
      [s.parse(Pair, '{', options), 'syntax'],
      [s.parse(Pair, Uint8Array.of(0xff), options), 'encoding'],
      [await s.conformAsync(int({ checkAsync: async () => false }), 1, options), 'check'],
      [await last(readNdjson(Pair, '{"id":1,"name":""}\n{]\n', options)), 'syntax'],
      [await last(readJsonArray(Pair, '7', options)), 'type'],
      [await last(readCsv(Pair, 'id,name\n1\n', options)), 'syntax'],
      [await last(readCsv(Pair, 'id\n1\n', options)), 'missing'],
      [await last(conformAll(Pair, failing(), options)), 'source'],
      [await last(writeNdjson(Pair, failing(), options)), 'source'],
      [await last(writeCsv(Pair, [{ id: 1 }], options)), 'missing'],
      [versioned(Pair).load({ version: 9, data: {} }, options), 'version'],
    ];
    expect(results.map(([result]) => messagesOf(result))).toEqual(
      results.map(([, code]) => [`[${code}]`]),
    );
    const live = valueOf(guard(Pair, { id: 1, name: '' }, options));
    expect(() => (live.id = 'x')).toThrow('id: [type]');
  });

  test('must be a function', () => {
    expect(() => s.conform(int(), 1, { messages: {} })).toThrow('messages must be a function');
  });
});
