import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { guard } from 'structable/guard';
import { toJsonSchema, toOpenApiComponents } from 'structable/schema';
import { readNdjson, writeNdjson } from 'structable/stream';
import { env, form, toSearchParams } from 'structable/web';
import { collect } from '../../stream/sources.js';
import { faultsOf, issueOf, valueOf } from '../../support/results.js';

const ADMIN = { views: ['admin'] };
const Note = s.structDef({
  text: s.str(),
  authorId: s.int({ ...ADMIN, key: 'by', aliases: ['author'] }),
});
const note = { text: 't', authorId: 7 };
const Public = s.view(Note, 'response');

test('has the fields of any of its views, and those that have none', () => {
  const Def = s.structDef({
    a: s.int(),
    b: s.int({ views: ['x'] }),
    c: s.int({ views: ['x', 'y'] }),
    d: s.int({ views: [] }),
  });
  const keysOf = (...names) => s.view(Def, ...names).keys.join('');
  expect([keysOf('x'), keysOf('y'), keysOf('y', 'x'), keysOf('z'), keysOf()]).toEqual([
    'abc',
    'ac',
    'abc',
    'a',
    'a',
  ]);
  expect(s.view(s.view(Def, 'x'), 'y').keys).toEqual(['a', 'c']);
  expect(Def.keys).toEqual(['a', 'b', 'c', 'd']);
});

test('a wrapper is hidden with the field that it wraps', () => {
  const same = { conform: (n) => n, simplify: (n) => n };
  const Def = s.structDef(
    s.nested('a', s.int(ADMIN)),
    s.transform(s.int('b', ADMIN), same),
    s.int('c'),
  );
  expect(s.view(s.partial(Def), 'response').keys).toEqual(['c']);
});

test('applies through a recursion', () => {
  const Tree = s.extend(Note, { replies: s.list(s.lazy(() => Tree)) });
  const tree = { ...note, replies: [{ ...note, replies: [] }] };
  expect(valueOf(s.stringify(s.view(Tree, 'response'), tree))).toBe(
    '{"text":"t","replies":[{"text":"t","replies":[]}]}',
  );
  expect(Object.keys(valueOf(toJsonSchema(s.view(Tree, 'response'))).$defs)).toHaveLength(1);
});

test('applies to a lazy whose shape is defined later', () => {
  const Early = s.view(s.list(s.lazy(() => Later)), 'response');
  const Later = s.strict(Note);
  expect(valueOf(s.simplify(Early, [note]))).toEqual([{ text: 't' }]);
});

test('is cached, and shares its parts, so that components refer to each other', () => {
  const Line = s.structDef({ sku: s.str() });
  expect([s.view(Note, 'response') === Public, s.view(Line, 'response') === Line]).toEqual([
    true,
    true,
  ]);
  const Page = s.view(s.list(Note), 'response');
  const { schemas } = valueOf(toOpenApiComponents({ Page, Public }));
  expect(schemas.Page.items).toEqual({ $ref: '#/components/schemas/Public' });
  expect(Object.keys(schemas.Public.properties)).toEqual(['text']);
});

test('is the same shape for names in another order, and when it is applied twice', () => {
  const Full = s.view(Note, 'admin', 'response');
  expect(s.view(Note, 'response', 'admin')).toBe(Full);
  expect(s.view(Full, 'admin', 'response')).toBe(Full);
});

test('keeps the meta of a field in which it hides nothing, and adds none', () => {
  const meta = { examples: [[note]] };
  expect(s.view(s.list(Note, { meta }), 'admin').meta).toEqual(meta);
  expect(s.view(s.list(Note, { meta: { title: 'T' } }), 'response').meta).toStrictEqual({
    title: 'T',
  });
  expect(s.view(s.list(Note), 'response').meta).toBeUndefined();
});

describe('a hidden field', () => {
  const input = { text: 't', by: 7, author: 7, authorId: 7 };

  test('is an unknown key in the input', () => {
    expect(valueOf(s.conform(Public, input))).toEqual({ text: 't' });
    expect(faultsOf(s.conform(s.strict(Public), { text: 't', by: 7 }))).toEqual([
      'unknown_key at by',
    ]);
  });

  test.each([
    [s.view(s.loose(Note), 'response'), undefined],
    [s.loose(Public), undefined],
    [s.partial(s.extend(Public, { other: s.int() })), { unknownKeys: 'keep' }],
  ])('is never kept (%#)', async (shape, options) => {
    const whole = { ...input, more: 1 };
    const kept = { text: 't', more: 1 };
    expect(valueOf(s.conform(shape, whole, options))).toEqual(kept);
    expect(valueOf(s.simplify(shape, whole, options))).toEqual(kept);
    const lines = await collect(
      readNdjson(shape, `${JSON.stringify(whole)}\n`.repeat(99), options),
    );
    expect(lines.map(valueOf)).toEqual(Array(99).fill(kept));
    const rows = await collect(
      readCsv(shape, 'text,BY,Author ID,by.name,more\nt,7,7,7,1\n', options),
    );
    expect(rows.map(valueOf)).toEqual([{ text: 't', more: '1' }]);
  });

  test('is not kept from the column of a nested struct or a branch, or under a new style', async () => {
    const Def = s.view(
      s.discriminator('t', { a: s.loose(s.structDef({ note: Note })) }),
      'response',
    );
    const rows = await collect(readCsv(Def, 't,note.text,note.by\na,t,7\n'));
    expect(rows.map(valueOf)).toEqual([{ t: 'a', note: { text: 't' } }]);
    const Snake = s.renameKeys(s.loose(Public), 'snake_case');
    expect(valueOf(s.conform(Snake, { text: 't', author_id: 7 }))).toEqual({ text: 't' });
  });

  test('is recognised in any notation of a form', () => {
    const Def = s.structDef({
      role: s.str({ ...ADMIN, key: 'X-Role' }),
      size: s.int({ ...ADMIN, key: 'page[size]' }),
    });
    const Loose = form(s.view(s.loose(Def), 'request'));
    expect(valueOf(s.conform(Loose, new Headers({ 'x-role': 'a', b: 'c' })))).toEqual({ b: 'c' });
    expect(valueOf(s.conform(Loose, new URLSearchParams('page.size=1')))).toEqual({});
    const Strict = s.view(form(s.strict(Def)), 'request');
    expect(faultsOf(s.conform(Strict, { 'X-Role': 'a', 'page[size]': '' }))).toEqual([
      'unknown_key at X-Role',
    ]);
  });

  test('does not stop a strict view from writing, though another key does', () => {
    const Strict = s.view(s.strict(Note), 'response');
    expect(valueOf(s.stringify(Strict, note))).toBe('{"text":"t"}');
    expect(faultsOf(s.simplify(Strict, { ...note, more: 1 }))).toEqual(['unknown_key at more']);
    const Defaulted = s.view(s.nested(s.strict(Note), { default: note }), 'response');
    expect(valueOf(s.conform(Defaulted, undefined))).toEqual({ text: 't' });
  });

  test('cannot be set through a guard', () => {
    for (const shape of [Public, s.loose(Public)]) {
      const live = valueOf(guard(shape, input));
      expect(() => (live.authorId = 1)).toThrow('unknown key');
    }
  });

  test('is not shown by the examples of a schema', () => {
    const meta = { title: 'T', examples: [note] };
    const Def = s.structDef({ a: s.nested(Note, { meta }), b: s.json({ meta }) });
    const { a, b } = valueOf(toJsonSchema(s.view(Def, 'response'))).properties;
    expect([a.title, a.examples, b.examples]).toEqual(['T', undefined, [note]]);
  });

  test('that is secret still hides bad input from messages', () => {
    const Def = s.view(s.structDef({ pin: s.str({ ...ADMIN, secret: true }) }), 'response');
    expect(issueOf(s.conform(Def, '{"pin":"1234"}')).message).not.toMatch('1234');
  });

  test('may be declared again', () => {
    expect(valueOf(s.simplify(s.extend(Public, { authorId: s.int() }), note))).toEqual(note);
  });
});

describe('a view of an instance', () => {
  class User {
    constructor(data) {
      Object.assign(this, data);
    }
    get label() {
      return `#${this.id}`;
    }
  }
  const Fields = s.structDef({
    id: s.int({ views: ['response', 'stored'] }),
    label: s.str({ views: ['response'] }),
    notes: s.list(Note),
  });
  const Account = s.instance(User, s.strict(Fields), { computed: ['label'] });
  const user = new User({ id: 1, notes: [note] });
  const input = { id: 1, notes: [{ text: 't', by: 7 }] };

  test('writes the instance', () => {
    expect(valueOf(s.stringify(s.view(Account, 'response'), user))).toBe(
      '{"id":1,"label":"#1","notes":[{"text":"t"}]}',
    );
    expect(issueOf(s.simplify(s.view(Account, 'response'), new Date())).message).toMatch(
      'expected an instance of User',
    );
  });

  test('reads an instance if only computed fields are hidden', () => {
    expect(valueOf(s.conform(s.view(Account, 'stored', 'admin'), input))).toStrictEqual(user);
  });

  test('lists only the computed fields that it shows', () => {
    expect(s.view(Account, 'response').computed).toEqual(['label']);
    expect(s.view(Account, 'stored').computed).toEqual([]);
  });

  test('reads a record if data is hidden at any depth, and writes that too', () => {
    const Stored = s.view(Account, 'stored');
    const record = valueOf(s.conform(Stored, input));
    expect(record).toStrictEqual({ id: 1, notes: [{ text: 't' }] });
    expect(valueOf(s.simplify(Stored, record))).toEqual(record);
    expect(s.is(Stored, record)).toBe(true);
  });

  test('such a record is valid without its computed fields, until it is written', () => {
    const Response = s.view(Account, 'response');
    const [record] = valueOf(s.conform(s.setOf(Response), [{ id: 1, notes: [] }]));
    expect(s.is(Response, record)).toBe(true);
    expect(faultsOf(s.simplify(s.setOf(Response), new Set([record])))).toEqual([
      'missing at 0.label',
    ]);
    const Defaulted = s.view(s.nested(Account, { default: user }), 'response');
    expect(valueOf(s.conform(Defaulted, undefined))).toEqual({ id: 1, notes: [{ text: 't' }] });
  });

  test('in a union or a discriminator, writes the nearest class, and its own records', () => {
    class Staff extends User {}
    const Employee = s.instance(Staff, s.extend(Fields, { desk: s.int() }), {
      computed: ['label'],
    });
    const staff = new Staff({ id: 1, notes: [], desk: 2 });
    const Tagged = s.view(s.discriminator('t', { user: Account, staff: Employee }), 'request');
    const written = valueOf(s.simplify(Tagged, staff));
    expect(written).toEqual({ t: 'staff', notes: [], desk: 2 });
    expect(valueOf(s.conform(Tagged, written).andThen((read) => s.simplify(Tagged, read)))).toEqual(
      written,
    );
    expect(valueOf(s.simplify(s.view(s.union([Account, Employee]), 'request'), staff))).toEqual({
      notes: [],
      desk: 2,
    });
  });
});

describe('a restricted field', () => {
  const Login = s.structDef({
    name: s.str(),
    hash: s.str({ views: ['stored'], restricted: true, optional: true }),
  });
  const login = { name: 'a', hash: 'h' };
  const REFUSAL = {
    code: 'callback',
    message: expect.stringContaining('write it through view(shape, name)'),
  };

  test('makes every way of writing an Err, whatever the value', async () => {
    const [line] = await collect(writeNdjson(Login, [login]));
    const [, row] = await collect(writeCsv(Login, [login]));
    for (const result of [
      line,
      row,
      s.simplify(Login, { name: 'a' }),
      s.simplify(Login, login, { maxIssues: 1 }),
      s.simplifier(Login)(login),
      s.stringify(s.list(Login), []),
      s.stringify(s.union([Login, s.json()]), login),
      s.stringify(
        s.lazy(() => Login),
        login,
      ),
      s.stringify(s.structDef({ a: s.dynamic(() => Login) }), { a: login }),
      s.simplify(s.union([s.dynamic(() => Login), s.json()]), login),
      s.simplify(s.partial(Login), login),
      s.simplify(env(Login), login),
      toSearchParams(Login, login),
      Login.byName.hash.simplify('h'),
    ]) {
      expect(issueOf(result)).toMatchObject(REFUSAL);
    }
  });

  test('is found behind a lazy that makes a new shape at each level', () => {
    const level = (n) => (n === 0 ? Login : s.list(s.lazy(() => level(n - 1))));
    expect(issueOf(s.simplify(level(5), [[[[[login]]]]]))).toMatchObject(REFUSAL);
  });

  test('is written or hidden by a view', () => {
    expect(valueOf(s.simplify(s.view(Login, 'stored'), login))).toEqual(login);
    expect(valueOf(s.simplify(s.view(Login, 'response'), login))).toEqual({ name: 'a' });
    expect(
      valueOf(
        s.simplify(
          s.view(
            s.dynamic(() => Login),
            'stored',
          ),
          login,
        ),
      ),
    ).toEqual(login);
  });

  test('does not affect reading', () => {
    const Logins = s.setOf(s.lazy(() => Login));
    expect(s.is(Logins, valueOf(s.conform(Logins, [login])))).toBe(true);
    expect(valueOf(s.conform(form(Login), login))).toEqual(login);
  });

  test('is not kept once pick or omit has removed it', () => {
    for (const shape of [s.omit(s.loose(Login), ['hash']), s.loose(s.pick(Login, ['name']))]) {
      expect(valueOf(s.simplify(shape, login))).toEqual({ name: 'a' });
    }
  });

  test('needs views', () => {
    expect(() => s.str({ restricted: true })).toThrow('restricted needs the option views');
  });
});
