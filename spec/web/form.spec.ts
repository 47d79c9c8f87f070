import { ok } from 'neverthrow';
import * as s from 'structable';
import { asText, datePattern } from 'structable/formats';
import { guard } from 'structable/guard';
import { conformAll, readNdjson, writeNdjson } from 'structable/stream';
import { form } from 'structable/web';
import { collect } from '../stream/sources.js';
import { errorOf, faultsOf, issueOf, nest, revoked, valueOf } from '../support/results.js';

const { bool, choice, int, list, nested, str, structDef } = s;
const optional = true;
const maybe = true;

const read = (def, query, options?) => s.conform(form(def), new URLSearchParams(query), options);

/** What one field makes of a query. */
const valueIn = (field, query) => valueOf(read(structDef(field), query))[field.name];

const Line = structDef(str('sku'), int('qty', { min: 1 }), bool('gift'));
const Address = structDef(str('city'), str('zip', { optional }));
const Payment = s.discriminator('method', {
  card: structDef(str('number'), bool('save')),
  bank: structDef(list('ibans', str())),
});

describe('the input', () => {
  const Search = form(structDef(str('q'), list('tag', str()), int('page', { default: 1 })));
  const pairs: [string, string][] = [
    ['q', 'tea'],
    ['tag', 'a'],
    ['tag', 'b'],
  ];
  const formData = new FormData();
  for (const [key, value] of pairs) formData.append(key, value);

  test.each([
    ['URLSearchParams', new URLSearchParams(pairs)],
    ['FormData', formData],
    ['Headers', new Headers(pairs)],
    ['a plain object', { q: 'tea', tag: ['a', 'b'], page: undefined }],
    ['an object of arrays', { q: ['tea'], 'tag[]': ['a', 'b'], page: [] }],
    [
      'an object with no prototype',
      Object.assign(Object.create(null), { q: 'tea', tag: ['a', 'b'] }),
    ],
  ])('may be %s', (_, input) => {
    const expected = { q: 'tea', tag: ['a', 'b'], page: 1 };
    expect(valueOf(s.conform(Search, input))).toStrictEqual(expected);
    expect(Search['~standard'].validate(input)).toEqual({ value: expected });
  });

  test('may have been nested and typed by a framework', () => {
    const Order = structDef(nested('address', Address), list('lines', Line));
    const input = { address: { city: 'Ulm', zip: '' }, lines: [{ sku: 'a', qty: 2 }] };
    expect(valueOf(s.conform(form(Order), Object.freeze(input)))).toEqual({
      address: { city: 'Ulm' },
      lines: [{ sku: 'a', qty: 2, gift: false }],
    });
  });

  test('has blank rows and structs, even if they hold an unchecked checkbox', () => {
    const blank = { sku: '', qty: '', gift: false };
    const Flags = structDef(bool('gift'), str('note', { optional }));
    const Def = form(
      structDef(
        list('lines', Line),
        nested('spare', Line, { optional }),
        nested('flags', Flags, { optional }),
      ),
    );
    const input = { lines: [blank], spare: blank, flags: { gift: false, note: '' } };
    expect(valueOf(s.conform(Def, input))).toEqual({ lines: [], flags: { gift: false } });
    expect(
      faultsOf(s.conform(Def, { lines: [blank, { ...blank, sku: 'a', gift: true }] })),
    ).toEqual(['missing at lines.1.qty']);
  });

  test('keeps the position of an item after an undefined one', () => {
    const Def = form(structDef(list('x', int({ maybe }))));
    expect(valueOf(s.conform(Def, { x: ['1', undefined, '3'] }))).toEqual({ x: [1, null, 3] });
  });

  test.each([
    ['q=tea', 'new URLSearchParams(text)'],
    [new URL('https://example.test/?q=tea'), 'its searchParams'],
    [new Request('https://example.test/'), 'formData()'],
    [Promise.resolve(formData), 'await it'],
    [[], 'expected URLSearchParams'],
    [null, 'expected URLSearchParams'],
    [undefined, 'missing'],
    [revoked(), 'threw'],
  ])('of the wrong sort is an Err with its fix (%#)', (input, fix) => {
    expect(issueOf(s.conform(Search, input)).message).toContain(fix);
  });
});

describe('headers', () => {
  const Meta = structDef(
    str('id', { key: 'X-Request-ID' }),
    list('tags', str(), { key: 'If-None-Match' }),
    int('maxAge', { optional }),
  );

  test('have keys in any case, and lists with commas', () => {
    const headers = new Headers({
      'x-REQUEST-id': 'a, b',
      'If-None-Match': '"x,y", W/"z"',
      MAXAGE: '5',
    });
    expect(valueOf(s.conform(form(Meta), headers))).toEqual({
      id: 'a, b',
      tags: ['"x,y"', 'W/"z"'],
      maxAge: 5,
    });
  });

  test("may be a framework's object, with names in lower case", () => {
    const input = { 'x-request-id': 'a', 'if-none-match': 'b', maxage: '5' };
    expect(valueOf(s.conform(form(Meta), input))).toEqual({ id: 'a', tags: ['b'] });
    const Both = structDef(str('Id', { optional }), str('id'));
    expect(valueOf(s.conform(form(Both), { id: 'a' }))).toEqual({ id: 'a' });
  });

  test('are alone in that', () => {
    expect(issueOf(read(Meta, 'x-request-id=1')).message).toContain("did you mean 'x-request-id'");
    expect(valueIn(list('tag', str()), 'tag=a,b')).toEqual(['a,b']);
  });
});

test.each([
  [list('x', int()), 'x=1', [1]],
  [list('x', int()), 'x[]=1&x[]=2', [1, 2]],
  [list('x', int()), 'x[1]=2&x[0]=1', [1, 2]],
  [list('x', int()), 'x.0=1&x.1=2', [1, 2]],
  [list('x', int()), 'x=1&x=&x=3', [1, 3]],
  [list('x', int()), 'x[0]=1&x[1]=&x[2]=3', [1, 3]],
  [list('x', int({ maybe })), 'x=1&x=&x=3', [1, null, 3]],
  [list('x', bool()), 'x[0]=on&x[2]=on', [true, false, true]],
  [list('x', bool()), 'x[0]=on&x[1]=&x[2]=on', [true, false, true]],
  [s.dict('x', int(), { default: { a: 1 } }), 'x[]=', {}],
  [list('x', list(int())), 'x[0]=1&x[0]=2&x[1]=3', [[1, 2], [3]]],
  [list('x', int(), { unique: true }), 'x=1&x=2', [1, 2]],
  [list('x', int(), { invalid: 'drop' }), 'x=a&x=2', [2]],
  [list('x', int(), { default: [9] }), 'x[]=', []],
  [s.setOf('x', int()), 'x=1', new Set([1])],
  [s.tuple('x', [int(), str()]), 'x=1&x=a', [1, 'a']],
  [s.tuple('x', [int(), bool()]), 'x[0]=1', [1, false]],
  [s.mapOf('x', int(), list(str())), 'x[0][0]=1&x[0][1]=a', new Map([[1, ['a']]])],
  [s.dict('x', int()), 'x[a.b]=1&x.c=2&x[99999999]=3&x.d=', { 'a.b': 1, c: 2, 99999999: 3 }],
  [s.json('x'), 'x.a=1&x.b[0]=2&x.c=', { a: '1', b: ['2'] }],
  [nested('x', Address), 'x.city=Ulm&x[zip]=89073', { city: 'Ulm', zip: '89073' }],
  [nested('x', Payment), 'x.method=card&x.number=4', { method: 'card', number: '4', save: false }],
  [nested('x', Payment), 'x[method]=bank&x[ibans]=DE1', { method: 'bank', ibans: ['DE1'] }],
  [
    list('x', Line),
    'x[0].sku=a&x[0][qty]=2&x[1].sku=&x[1].qty=',
    [{ sku: 'a', qty: 2, gift: false }],
  ],
  [s.union('x', [list(int()), int()]), 'x=1', 1],
  [s.union('x', [int(), list(int())]), 'x=1&x=2', [1, 2]],
  [s.union('x', [str(), list(str())]), 'x[]=a', ['a']],
  [s.union('x', [Line, structDef(list('sku', str()))]), 'x.sku=a', { sku: ['a'] }],
  [s.lazy('x', () => list(int())), 'x=1', [1]],
  [s.dynamic('x', () => list(int())), 'x=1', [1]],
  [s.dynamic('x', () => bool()), '', false],
  [s.transform(list('x', int()), { conform: (all) => all.length, simplify: () => [] }), 'x=7', 1],
  [list('x', int(), { read: (text) => ok(`${text}`.split(',')) }), 'x=1,2', [1, 2]],
  [s.date('x', { format: datePattern('dd.MM.yyyy') }), 'x=31.01.2024', new Date('2024-01-31')],
  [str('x'), 'x=+a+', ' a '],
  [int('x'), 'x=&x=1', 1],
  [int('x', { key: 'page[size]' }), 'page[size]=5&page[number]=2', 5],
  [int('x', { key: 'a.b' }), 'a=1&a.b=5', 5],
  [int('x', { key: 'a..b[' }), 'a..b[=5', 5],
  [list('x', int(), { key: 'ids[]' }), 'ids[]=5', [5]],
  [int('x', { aliases: ['y'] }), 'x=&y=5', 5],
])('a field reads its keys (%#)', (field, query, expected) => {
  expect(valueIn(field, query)).toEqual(expected);
});

test.each([
  [str('x', { optional }), undefined, undefined],
  [str('x', { default: 'd' }), 'd', 'd'],
  [str('x', { maybe }), null, null],
  [str('x', { maybe, optional }), undefined, null],
  [choice('x', ['a', null]), null, null],
  [s.json('x', { optional }), undefined, undefined],
  [s.bytes('x', { optional }), undefined, undefined],
  [bool('x'), false, false],
  [bool('x', { maybe }), false, null],
  [bool('x', { optional }), undefined, undefined],
  [bool('x', { default: true }), true, true],
  [bool('x', { read: (text) => ok(`${text}`.startsWith('j')) }), false, false],
  [nested('x', bool()), false, false],
  [nested('x', bool({ optional })), undefined, undefined],
  [list('x', int()), [], []],
  [list('x', int(), { optional }), undefined, undefined],
  [list('x', int(), { default: [1] }), [1], [1]],
  [s.setOf('x', int(), { read: (text) => ok(text.split(',')) }), new Set(), new Set()],
  [s.dict('x', int()), {}, {}],
  [nested('x', structDef(bool('on'))), { on: false }, { on: false }],
  [nested('x', Line, { optional }), undefined, undefined],
])('a key that is absent or blank has a meaning (%#)', (field, ifAbsent, ifBlank) => {
  expect(valueIn(field, '')).toEqual(ifAbsent);
  expect(valueIn(field, 'x=')).toEqual(ifBlank);
  expect(valueIn(field, 'x=+%09')).toEqual(ifBlank);
});

test('an optional struct whose inputs were all left blank is absent', () => {
  expect(valueIn(nested('x', Line, { optional }), 'x.sku=&x.qty=')).toBeUndefined();
  expect(valueIn(nested('x', Line, { maybe }), 'x.sku=&x.qty=')).toBeNull();
});

test.each([
  [str('x'), 'x=', ['missing at x']],
  [str('x', { secret: true }), 'x=+', ['missing at x']],
  [s.json('x'), 'x=', ['missing at x']],
  [s.union('x', [bool(), Line]), '', ['missing at x']],
  [list('x', int(), { minLength: 1 }), '', ['constraint at x']],
  [bool('x', { check: (isTicked) => isTicked }), '', ['check at x']],
  [nested('x', Line), '', ['missing at x.sku', 'missing at x.qty']],
  [nested('x', Payment), '', ['missing at x.method']],
  [nested('x', Payment), 'x.method=card&x.method=bank', ['no_match at x.method']],
  [nested('x', Address), 'x=Ulm', ['type at x']],
  [nested('x', Address), 'x=Ulm&x.city=Ulm', ['type at x']],
  [str('x', { optional }), 'x.y=1', ['type at x']],
  [str('x', { key: 'a.b' }), 'a.b=1&a[b]=2', ['type at a.b']],
  [nested('x', structDef(str('a.b'))), 'x.a.b=1&x[a.b]=2', ['type at x.a.b']],
  [bool('x', { truthy: true }), 'x=0&x=1', ['type at x']],
  [str('x', { read: ok }), 'x=a&x=b', ['type at x']],
  [int('x', { aliases: ['y'] }), 'x=1&y=2', ['unknown_key at y']],
  [list('x', int()), 'x[0]=1&x[2]=3', ['missing at x.1']],
  [list('x', structDef(str('n', { optional }))), 'x[0].n=a&x[2].n=b', ['missing at x.1']],
  [list('x', int()), 'x=&x=a', ['type at x.1']],
  [list('x', int()), 'x=1&x[0]=2', ['type at x']],
  [list('x', int()), 'x[-1]=1', ['type at x']],
  [list('x', int()), 'x[01]=1', ['type at x']],
  [list('x', Line), 'x[].sku=a&x[].qty=1', ['type at x']],
  [list('x', Line), 'x[0].sku=&x[1].sku=a&x[1].qty=0', ['constraint at x.1.qty']],
  [s.tuple('x', [int(), int()]), 'x=&x=1', ['missing at x.0']],
  [s.tuple('x', [int()]), 'x[a]=1', ['type at x']],
  [s.setOf('x', int()), 'x=1&x=1', ['constraint at x.1']],
])('bad input is an Err at its key (%#)', (field, query, faults) => {
  expect(faultsOf(read(structDef(field), query))).toEqual(faults);
});

test('a repeated key for a scalar is one issue among the others, with its fix', () => {
  const Def = structDef(int('a'), int('page'), str('pin', { secret: true, message: 'No.' }));
  expect(errorOf(read(Def, 'a=x&page=1&page=2&pin=hunter2&pin=hunter3')).issues).toMatchObject([
    { path: ['a'] },
    {
      path: ['page'],
      message: 'expected one value, got 2; send the key once, or make its field a list',
      params: { kind: 'int', count: 2 },
    },
    { path: ['pin'], message: 'No.' },
  ]);
});

test('a rule over the whole form has the index that a row came with', () => {
  const Def = s.refine(structDef(list('rows', Line, { key: 'r[all]' })), () => ({
    path: ['rows', 0, 'qty'],
    message: 'no',
  }));
  const query = 'r[all][0].sku=&r[all][1].sku=a&r[all][1].qty=1';
  expect(issueOf(read(Def, query)).path).toEqual(['r[all]', 1, 'qty']);
});

test('an offset whose plus sign became a space names the fix', () => {
  const Def = structDef(s.datetime('at'));
  expect(issueOf(read(Def, 'at=2024-06-01T10:00:00+02:00')).message).toContain('write + as %2B');
  expect(read(Def, 'at=2024-06-01T10:00:00%2B02:00').isOk()).toBe(true);
});

test('an async check has the index that its row came with', async () => {
  const Def = form(structDef(list('x', str({ checkAsync: async () => 'taken' }))));
  const result = await s.conformAsync(structDef(nested('body', Def)), { body: { x: ['', 'a'] } });
  expect(issueOf(result).path).toEqual(['body', 'x', 1]);
});

test('unknown keys follow the usual rules, and blank ones are absent', () => {
  const Def = structDef(int('size', { key: 'page[size]' }));
  const query = 'page[size]=1&utm.source=a&empty=';
  expect(valueOf(read(Def, query))).toEqual({ size: 1 });
  expect(valueOf(read(s.loose(Def), query))).toEqual({ size: 1, utm: { source: 'a' } });
  expect(faultsOf(read(s.strict(Def), query))).toEqual(['unknown_key at utm']);
  expect(faultsOf(read(s.strict(Def), 'page[size]=1&page[x]=2'))).toEqual(['unknown_key at page']);
  expect(valueOf(read(s.loose(Def), 'page[size]=1&a=1&a.b=2')).a).toEqual(['1', { b: '2' }]);
});

test('with no coercion, only the text that would be written is a number or a boolean', () => {
  const Def = structDef(int('n'), bool('on'), choice('c', [1, 'a']), int('t', { format: asText }));
  const exact = { coerce: false };
  expect(valueOf(read(Def, 'n=5&on=true&c=1&t=2', exact))).toEqual({ n: 5, on: true, c: 1, t: 2 });
  expect(faultsOf(read(Def, 'n=05&on=yes&c=a&t=2', exact))).toEqual(['type at n', 'type at on']);
  expect(valueIn(int('x', { exact: true }), 'x=5')).toBe(5);
});

describe('hostile keys', () => {
  test.each(['99999999', '4294967295', '9'.repeat(400), '102'])(
    'an index %# is a limit',
    (index) => {
      const issue = issueOf(read(structDef(list('x', bool())), `x[${index}]=on`));
      expect(issue).toMatchObject({ code: 'limit', path: ['x'], rule: 'maxSkippedIndexes' });
    },
  );

  test('so is one that a framework has put on an array', () => {
    const x = Object.assign([], { 1_700_000_000_000: 'a' });
    expect(faultsOf(s.conform(form(structDef(list('x', str()))), { x }))).toEqual(['limit at x']);
  });

  test('a long list with no gaps is not', () => {
    const query = Array.from({ length: 5000 }, (_, index) => `x[${index}]=1`).join('&');
    expect(valueIn(list('x', int()), query)).toHaveLength(5000);
  });

  test('depth, size and cycles are limited', () => {
    const Any = form(s.dict(s.json()));
    const cycle: Record<string, unknown> = {};
    cycle.self = cycle;
    const rule = (input, options?) => issueOf(s.conform(Any, input, options)).rule;
    expect(rule({ [`a${'[a]'.repeat(100_000)}`]: '1' })).toBe('maxDepth');
    expect(rule(cycle)).toBe('maxDepth');
    expect(
      rule(
        nest(40, (inner) => ({ a: inner, b: inner }), 'x'),
        { maxValues: 999 },
      ),
    ).toBe('maxValues');
    expect(rule({ a: Array(2 ** 31) })).toBe('maxValues');
  });

  test('a recursive definition ends where the input does', () => {
    const Tree = s.union([
      structDef(int('leaf')),
      structDef(
        s.lazy('a', () => Tree),
        s.lazy('b', () => Tree),
      ),
    ]);
    expect(valueOf(read(Tree, 'a.leaf=1&b.leaf=2'))).toEqual({ a: { leaf: 1 }, b: { leaf: 2 } });
    expect(faultsOf(read(Tree, ''))).toEqual(['missing at leaf']);
  });

  test('none reaches a prototype', () => {
    const query = '__proto__[a]=1&constructor[prototype][b]=2&x.__proto__.c=3&toString=4';
    for (const Def of [s.dict(s.json()), s.loose(structDef(s.json('x')))]) {
      expect(JSON.parse(JSON.stringify(valueOf(read(Def, query))))).toEqual(
        JSON.parse(
          '{"__proto__":{"a":"1"},"constructor":{"prototype":{"b":"2"}},"x":{"__proto__":{"c":"3"}},"toString":"4"}',
        ),
      );
    }
    expect(Object.keys(Object.prototype)).toEqual([]);
    expect(valueIn(list('constructor', str()), '')).toEqual([]);
  });
});

describe('as a shape', () => {
  const Order = structDef(list('tagList', str()), nested('address', Address), bool('paid'));
  const order = { tagList: ['a', 'b'], address: { city: 'Ulm' }, paid: true };
  const flat = { tagList: ['a', 'b'], 'address.city': 'Ulm', paid: 'true' };

  test('it simplifies to the plain object that it reads', async () => {
    expect(valueOf(s.simplify(form(Order), order))).toEqual(flat);
    const [line] = await collect(writeNdjson(form(Order), [order]));
    expect(valueOf(line)).toBe(`${JSON.stringify(flat)}\n`);
    expect((await collect(readNdjson(form(Order), line.value))).map(valueOf)).toEqual([order]);
    expect((await collect(conformAll(form(Order), [flat]))).map(valueOf)).toEqual([order]);
    expect(valueOf(s.stringify(form(structDef(int('b'), int('1'))), { b: 1, 1: 2 }))).toBe(
      '{"b":"1","1":"2"}',
    );
  });

  test('it has the rich values of its definition', () => {
    expect([s.is(form(Order), order), s.is(form(Order), flat)]).toEqual([true, false]);
    const live = valueOf(guard(form(Order), flat));
    live.tagList.push('c');
    expect(() => live.tagList.push(1)).toThrow('tagList[3]');
  });

  test('it can be renamed, refined and wrapped again', () => {
    const Renamed = s.renameKeys(form(Order), 'snake_case');
    expect(valueOf(s.conform(Renamed, { tag_list: 'a', 'address.city': 'Ulm' })).tagList).toEqual([
      'a',
    ]);
    const Refined = s.refine(form(form(Order)), ({ paid }) => !paid || 'paid already');
    expect(issueOf(s.conform(Refined, flat)).message).toBe('paid already');
  });

  test.each([int(), list(int()), {}, nested('a', Order, { optional })])(
    'it needs one that takes an object (%#)',
    (def) => {
      expect(() => form(def)).toThrow(TypeError);
    },
  );
});

test.each([
  [str('x'), 'x=&y=1', 'x: missing; it was left blank'],
  [str('x'), 'y=1', "x: missing; keys provided were 'y'"],
  [str('x', { key: 'page[size]' }), 'page[size]=', '["page[size]"]: missing; it was left blank'],
  [nested('x', Address), 'x.city=+&x.zip=1', 'x.city: missing; it was left blank'],
  [list('x', Line), 'x[0].sku=&x[1].sku=&x[1].qty=1', 'x[1].sku: missing; it was left blank'],
])('a missing value says whether its key was sent (%#)', (field, query, message) => {
  expect(errorOf(read(structDef(field), query)).message).toBe(message);
});

test("a row with an unchecked checkbox is blank under a field's alias too", () => {
  const Row = s.structDef(s.str('name', { aliases: ['n'] }), s.bool('ok'));
  const Def = form(s.structDef(s.list('rows', Row)));
  expect(valueOf(s.conform(Def, { rows: [{ n: '', ok: false }] }))).toEqual({ rows: [] });
});

test('a default does not replace a checkbox that was unchecked', () => {
  const Part = s.structDef(s.str('x'), s.bool('b'));
  const Def = form(s.structDef(s.nested('a', Part, { default: { x: 'd', b: true } })));
  expect(issueOf(s.conform(Def, { a: { x: '', b: false } })).path).toEqual(['a', 'x']);
});

test('a json field gets a nested value as it came', () => {
  const Def = form(s.structDef(s.json('j')));
  for (const j of [{ tags: ['a'], e: '', n: null, l: [] }, [['a'], ['b']]]) {
    expect(valueOf(s.conform(Def, { j }))).toEqual({ j });
  }
  for (const input of [
    { j: { a: '1' }, 'j.b': '2' },
    { 'j.b': '2', j: { a: '1' } },
  ]) {
    expect(valueOf(s.conform(Def, input))).toEqual({ j: { a: '1', b: '2' } });
  }
});

test('objects that are shared at every level reach maxValues early', () => {
  let j = { a: 'a' };
  for (let level = 0; level < 40; level++) j = { a: j, b: j };
  expect(issueOf(s.conform(form(s.structDef()), { j })).rule).toBe('maxValues');
});
