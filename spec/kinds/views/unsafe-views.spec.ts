import { ok } from 'neverthrow';
import * as s from 'structable';
import { formatType } from 'structable/formats';
import { fromOpenApi } from 'structable/schema';
import { errorOf, faultsOf, issueOf, valueOf } from '../../support/results.js';

const ADMIN = { views: ['admin'] };
const Note = s.structDef({ text: s.str({ minLength: 1 }), author: s.int(ADMIN) });
const note = { text: 't', author: 7 };
const same = { conform: (value) => value, simplify: (value) => value };
const AS_TEXT = formatType({ name: 'text', read: ok, write: JSON.stringify });
const viewOf = (shape) => s.view(shape, 'response');

test.each([
  [
    s.transform(s.list(s.lazy(() => Note)), same),
    /'author' cannot be hidden inside a transform; use instance/,
  ],
  [
    s.refine(Note, () => true),
    /may need any field; give the rule the option needs, or refine the view instead/,
  ],
  [s.refine(Note, () => true, { needs: ['author'] }), /inside a refine that needs it/],
  [
    s.refine(s.structDef({ note: Note }), () => true, { needs: ['note'] }),
    /inside a refine that needs it/,
  ],
  [s.refine(s.list(Note), () => true), /inside a refine; add it to the view instead/],
  [s.nested(Note, { check: () => true }), /inside a field with the option check/],
  [s.nested(Note, { checkAsync: async () => true }), /inside a field with the option checkAsync/],
  [s.list(Note, { format: AS_TEXT }), /inside a field with the option format/],
  [s.list(Note, { accept: [AS_TEXT] }), /inside a field with the option accept/],
  [s.nested(Note, { write: ok }), /inside a field with the option write/],
  [s.list(s.int(ADMIN)), /only a struct's field can be hidden/],
  [s.union([s.int(), s.nested(Note, ADMIN)]), /only a struct's field can be hidden/],
  [s.int(ADMIN), /only a struct's field can be hidden/],
  [
    s.extend(Note, { n: s.refine(s.int(), (n, { parent }) => n === parent.author) }),
    /may read a hidden field from its context/,
  ],
])('throws if a field cannot be hidden, and not if it is shown (%#)', (shape, message) => {
  expect(() => viewOf(shape)).toThrow(message);
  expect(() => viewOf(shape)).toThrow(/^view: /);
  expect(s.view(shape, 'admin').kind).toBe(shape.kind);
});

test('throws if it cannot see inside a transform or an instance yet', () => {
  const later = s.structDef({ a: s.lazy(() => undefined) });
  expect(() => viewOf(s.transform(later, same))).toThrow('call view after it is');
  expect(() => viewOf(s.instance(Object, later))).toThrow(
    'view: the shape of a lazy inside an instance is not defined yet; call view after it is',
  );
  expect(() => s.view(Note, ['admin'])).toThrow('view: a name must be text');
  expect(() => s.view({}, 'admin')).toThrow(/^view: /);
});

test('an instance with a hidden field need not wait for its lazy', () => {
  class Thread {}
  const Early = viewOf(s.instance(Thread, s.extend(Note, { first: s.lazy(() => Later) })));
  const Later = s.strict(s.structDef({ id: s.int() }));
  expect(valueOf(s.conform(Early, { ...note, first: { id: 1 } }))).toStrictEqual({
    text: 't',
    first: { id: 1 },
  });
});

test('the search for hidden fields ends in a lazy that makes a new shape at each level', () => {
  const level = () => s.list(s.lazy(level));
  const Def = viewOf(
    s.extend(Note, { rest: s.nested(level(), { check: (_, { path }) => !!path }) }),
  );
  expect(valueOf(s.conform(Def, { ...note, rest: [[]] }))).toEqual({ text: 't', rest: [[]] });
});

test('a loose instance does not write a property that may back a hidden getter', () => {
  class Signed {
    text = 't';
    _author = 7;
    get author() {
      return this._author;
    }
  }
  const result = s.simplify(viewOf(s.instance(Signed, s.loose(Note))), new Signed());
  expect(issueOf(result).message).toMatch("'_author' may hold the value of the hidden 'author'");
});

test('fromStandard does not take a shape whose views it would conceal', () => {
  expect(() => s.fromStandard(s.list(Note))).toThrow('use nested');
});

test('a tag cannot have views', () => {
  const inner = s.discriminator('u', { b: s.structDef({ t: s.str(ADMIN) }) });
  expect(() => s.discriminator('t', { a: inner })).toThrow("the tag 't' is in every view");
  expect(() => s.discriminator('t', { 1: s.structDef() }, { tag: s.int(ADMIN) })).toThrow(
    "the tag 't' is in every view",
  );
});

test('keeps a rule that needs only visible fields', () => {
  const Ruled = viewOf(s.refine(Note, ({ text }) => text === 't', { needs: ['text'] }));
  expect(valueOf(s.simplify(Ruled, note))).toEqual({ text: 't' });
  expect(faultsOf(s.conform(Ruled, { text: 'u' }))).toEqual(['check at ']);
});

test('a hidden field that dynamic or a lazy brings is an Err', () => {
  const Def = viewOf(s.structDef({ a: s.dynamic((value) => (value.text ? Note : s.int())) }));
  expect(valueOf(s.simplify(Def, { a: 1 }))).toEqual({ a: 1 });
  expect(issueOf(s.simplify(Def, { a: note })).message).toMatch(
    "'author' cannot be hidden inside a shape that dynamic chooses; use a discriminator or a union",
  );
  expect(issueOf(s.simplify(viewOf(s.dynamic(() => s.int(ADMIN))), 1)).message).toMatch(
    'a field cannot be hidden',
  );
  expect(faultsOf(s.simplify(viewOf(s.lazy(() => s.int(ADMIN))), 1))).toEqual(['callback at ']);
});

test('a callback that reads a hidden field from its context is an Err', async () => {
  const after = (field) => viewOf(s.structDef({ note: Note, notes: s.list(Note), a: field }));
  const input = { note, notes: [note], a: {} };
  for (const field of [
    s.json({ check: (_, { parent }) => parent.note.author !== 7 }),
    s.json({ check: (_, { parent }) => parent.notes.every(({ author }) => author !== 7) }),
    s.json({ check: (_, { parent }) => !('author' in parent.note) }),
    s.json({ checkAsync: async (_, { root }) => root.note.author !== 7 }),
    s.dynamic((_, { parent }) => (parent.note.author ? s.structDef({}) : s.json())),
    s.refine(s.structDef({}), (_, { root }) => root.note.author !== 7),
  ]) {
    expect(errorOf(await s.conformAsync(after(field), input)).message).toMatch(
      "it needs 'author', which the view hides; give both fields the same views",
    );
  }
  const visible = s.json({
    check: (_, { parent, root, path }) =>
      parent.note === root.note && 'text' in parent.note && path[0] === 'a',
  });
  expect(valueOf(s.conform(after(visible), input))).toEqual({
    note: { text: 't' },
    notes: [{ text: 't' }],
    a: {},
  });
});

test('a callback may read anything else from its context', () => {
  const seen = [];
  const Def = s.structDef({
    note: Note,
    author: s.str(),
    absent: s.int({ optional: true }),
    at: s.datetime(),
    fixed: s.transform(s.int(), { conform: (n) => Object.freeze({ all: [n] }), simplify: Number }),
    last: s.int({
      check: (_, { parent }) =>
        seen.push(parent.author, parent.absent, parent.at.getTime(), parent.fixed.all[0]) > 0,
    }),
  });
  valueOf(s.conform(viewOf(Def), { note, author: 'Bo', at: new Date(5), fixed: 6, last: 0 }));
  expect(seen).toEqual(['Bo', undefined, 5, 6]);
});

describe('in a union', () => {
  const EXPOSED = "one member of the union hides 'author' from this view";

  test.each([
    s.json(),
    s.dict(s.json()),
    s.loose(s.structDef({})),
    s.structDef({ author: s.int() }),
  ])('no other member passes on a hidden field (%#)', (other) => {
    const Either = viewOf(s.union([other, Note]));
    for (const run of [s.simplify, s.conform]) {
      expect(issueOf(run(Either, { text: '', author: 7 })).message).toMatch(EXPOSED);
      expect(valueOf(run(Either, { author: 7 }))).toEqual({ author: 7 });
    }
  });

  test('nor does it at a greater depth', () => {
    const Either = viewOf(
      s.union([s.json(), s.dict(s.list(s.discriminator('t', { a: Note, b: s.structDef({}) })))]),
    );
    expect(issueOf(s.simplify(Either, { k: [{ t: 'a', ...note }] })).message).toMatch(EXPOSED);
    expect(s.simplify(Either, { k: [{ t: 'b', ...note }] }).isOk()).toBe(true);
  });

  test('the issue names the key, and says what to do', () => {
    expect(issueOf(s.conform(viewOf(s.union([s.json(), Note])), note))).toMatchObject({
      code: 'no_match',
      message: `${EXPOSED}, and another would pass it on; hide it in each member, or use a discriminator`,
    });
  });

  test.each([
    ['has no required key', s.partial(Note), { author: 7 }],
    ['has a read hook', s.nested(Note, { read: ok }), { author: 7 }],
    ['is a list', s.list(Note), [{ author: 7 }]],
    ['has its key', s.extend(Note, { text: s.str({ key: 'body' }) }), { body: '', author: 7 }],
    ['has a tag that is missing', s.extend(Note, { t: s.choice(['a']) }), note],
  ])('a value may be meant for a member that %s', (_name, member, input) => {
    expect(issueOf(s.conform(viewOf(s.union([s.json(), member])), input)).message).toMatch(EXPOSED);
  });

  test('an optional key does not make a record count as a member', () => {
    const Either = viewOf(s.union([s.json(), s.extend(Note, { n: s.int({ optional: true }) })]));
    expect(valueOf(s.conform(Either, { n: 1, author: 7 }))).toEqual({ n: 1, author: 7 });
  });

  test("a member may write a visible field under a hidden one's name", () => {
    const Signed = s.structDef({
      author: s.int({ ...ADMIN, key: 'author_id' }),
      name: s.str({ key: 'author' }),
    });
    const Either = viewOf(s.union([Signed, s.list(s.int())]));
    expect(valueOf(s.simplify(Either, { author: 7, name: 'Bo' }))).toEqual({ author: 'Bo' });
  });

  test('each item of a tuple is judged by its own shape', () => {
    const Either = viewOf(s.union([s.json(), s.tuple([s.json(), Note])]));
    expect(valueOf(s.conform(Either, [note, { text: 't' }]))).toEqual([note, { text: 't' }]);
    expect(issueOf(s.conform(Either, [{}, note])).message).toMatch(EXPOSED);
  });

  test("an imported schema's other properties are judged by their own schema", () => {
    const schema = {
      type: 'object',
      properties: { own: { type: 'object' } },
      additionalProperties: { type: 'object', properties: { author: { writeOnly: true } } },
    };
    const document = { openapi: '3.1.0', components: { schemas: { Pet: schema } } };
    const Either = viewOf(s.union([s.json(), valueOf(fromOpenApi(document, 'Pet'))]));
    const shown = { own: note, author: {} };
    expect(valueOf(s.conform(Either, shown))).toEqual(shown);
    expect(issueOf(s.conform(Either, { other: note })).message).toMatch(EXPOSED);
  });

  test('a lazy of another member need not be defined', () => {
    const Either = viewOf(s.union([s.json(), s.extend(Note, { next: s.lazy(() => undefined) })]));
    expect(valueOf(s.conform(Either, { text: 't', next: {} }))).toEqual({ text: 't', next: {} });
  });

  test('a whole record is written by its own member', () => {
    expect(valueOf(s.simplify(viewOf(s.union([Note, s.json()])), note))).toEqual({ text: 't' });
    expect(s.is(viewOf(s.union([Note, s.json()])), note)).toBe(true);
  });

  test('a member with another tag may show the same name', () => {
    const tagged = (tag, def) => s.extend(def, { t: s.choice([tag]) });
    const Either = viewOf(
      s.union([tagged('a', Note), tagged('b', s.extend(Note, { author: s.int() }))]),
    );
    expect(
      valueOf(
        s.simplify(s.list(Either), [
          { ...note, t: 'a' },
          { ...note, t: 'b' },
        ]),
      ),
    ).toEqual([
      { text: 't', t: 'a' },
      { ...note, t: 'b' },
    ]);
  });

  test('a record that is incomplete, or whose tag is in another form, is still guarded', () => {
    const withJson = (more) => viewOf(s.union([s.json(), s.extend(Note, more)]));
    for (const result of [
      s.simplify(withJson({ id: s.int() }), note),
      s.simplify(withJson({ t: s.choice(['a'], { key: 'k' }) }), { ...note, t: 'a', k: 'b' }),
      s.conform(withJson({ v: s.choice([1]) }), { ...note, v: '1' }),
    ]) {
      expect(issueOf(result).message).toMatch(EXPOSED);
    }
  });

  test('the plain records of classes are guarded, and their instances need not be', () => {
    class Signed {
      constructor(data) {
        Object.assign(this, data);
      }
    }
    class Published extends Signed {}
    const Shown = s.structDef({ ...Note.byName, author: s.int(), id: s.int(ADMIN) });
    const Either = viewOf(s.union([s.instance(Published, Shown), s.instance(Signed, Note)]));
    expect(issueOf(s.simplify(Either, note)).message).toMatch(EXPOSED);
    expect(valueOf(s.simplify(Either, new Published(note)))).toEqual(note);
    expect(valueOf(s.simplify(Either, new Signed(note)))).toEqual({ text: 't' });
    class Row {
      text = 't';
      author = 7;
    }
    expect(issueOf(s.conform(Either, new Row())).message).toMatch(EXPOSED);
  });

  test('an instance that has been read is not searched', () => {
    class Draft {
      author = 0;
    }
    const Either = viewOf(s.union([s.instance(Draft, s.structDef({ text: s.str() })), Note]));
    expect(valueOf(s.conform(Either, { text: 't' }))).toStrictEqual(new Draft());
  });

  test('a member cannot pass it on under another key, or in a map', () => {
    const Renamed = [Note, s.structDef({ author: s.int({ key: 'by' }) })];
    const Renaming = viewOf(s.union(Renamed));
    const Reading = viewOf(s.union([Note, s.structDef({ by: s.int({ key: 'author' }) })]));
    const Mapping = viewOf(s.union([Note, s.mapOf(s.str(), s.json(), { as: 'object' })]));
    const invalid = { ...note, text: '' };
    for (const result of [
      s.simplify(Renaming, invalid),
      s.conform(Reading, invalid),
      s.conform(Mapping, invalid),
      s.simplify(viewOf(s.union(Renamed.map((each) => s.list(each)))), [invalid]),
    ]) {
      expect(issueOf(result).message).toMatch(EXPOSED);
    }
  });

  test('dynamic is refused, as its hidden fields are not known', () => {
    expect(() => viewOf(s.union([s.json(), s.dynamic(() => Note)]))).toThrow(
      /^view: .*use a discriminator/,
    );
  });

  test('dynamic is allowed if the other members are scalars', () => {
    const Either = viewOf(s.union([s.str(), s.list(s.dynamic(() => s.int()))]));
    expect(valueOf(s.conform(Either, ['1']))).toEqual([1]);
  });

  test('nor can a loose subclass', () => {
    class Base {}
    class Sub extends Base {}
    const Either = viewOf(
      s.union([s.instance(Base, Note), s.instance(Sub, s.loose(s.structDef({})))]),
    );
    expect(issueOf(s.simplify(Either, Object.assign(new Sub(), note))).message).toMatch(EXPOSED);
  });

  test('an invalid instance is not written by a struct', () => {
    class Comment {
      constructor(data) {
        Object.assign(this, data);
      }
    }
    const Either = viewOf(s.union([s.instance(Comment, Note), s.loose(s.structDef({}))]));
    expect(issueOf(s.simplify(Either, new Comment({ author: 7 }))).message).toMatch(EXPOSED);
  });
});
