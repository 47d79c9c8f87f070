import { ok } from 'neverthrow';
import * as s from 'structable';
import { guard } from 'structable/guard';
import { toJsonSchema, toJtd, withJsonSchema } from 'structable/schema';
import { faultsOf, issueOf, nest, valueOf } from '../../support/results.js';

const snake = (shape) => s.renameKeys(shape, 'snake_case');
const Item = s.structDef(s.int('itemId'));

/** Expects a wire form to be read, from a value and from bytes, and to be written back. */
function expectRoundTrip(shape, simple, rich) {
  const text = JSON.stringify(simple);
  expect(valueOf(s.conform(shape, simple, { unknownKeys: 'reject' }))).toEqual(rich);
  expect(valueOf(s.parse(shape, Buffer.from(text)))).toEqual(rich);
  expect(valueOf(s.stringify(shape, rich))).toBe(text);
}

// spec/types/keys.types.ts holds the same keys as types.
test.each([
  ['userId', 'user_id', 'user-id', 'UserId', 'USER_ID'],
  ['htmlURL', 'html_url', 'html-url', 'HtmlUrl', 'HTML_URL'],
  ['HTMLParser', 'html_parser', 'html-parser', 'HtmlParser', 'HTML_PARSER'],
  ['imageIDs', 'image_ids', 'image-ids', 'ImageIds', 'IMAGE_IDS'],
  ['line2Text', 'line2_text', 'line2-text', 'Line2Text', 'LINE2_TEXT'],
  ['sha256', 'sha256', 'sha256', 'Sha256', 'SHA256'],
  ['-1', '-1', '-1', '-1', '-1'],
  ['_id', '_id', '_id', '_Id', '_ID'],
  ['__typeName__', '__type_name__', '__type-name__', '__TypeName__', '__TYPE_NAME__'],
  [
    'two words-or_more',
    'two_words_or_more',
    'two-words-or-more',
    'TwoWordsOrMore',
    'TWO_WORDS_OR_MORE',
  ],
  ['größeÜber', 'größe_über', 'größe-über', 'GrößeÜber', 'GRÖSSE_ÜBER'],
])('%s becomes %s, %s, %s or %s', (name, ...keys) => {
  const styles = ['snake_case', 'kebab-case', 'PascalCase', 'SCREAMING_SNAKE_CASE'];
  expect(styles.map((style) => s.renameKeys(s.int(name), style).key)).toEqual(keys);
});

const [wire, item] = [{ item_id: 1 }, { itemId: 1 }];

test.each([
  ['nested', s.nested('a', Item), wire, item],
  ['list', s.list(Item), [wire], [item]],
  ['setOf', s.setOf(Item), [wire], new Set([item])],
  ['tuple', s.tuple([Item], { rest: Item }), [wire, wire], [item, item]],
  ['dict', s.dict(Item, { keys: s.choice(['someKey']) }), { someKey: wire }, { someKey: item }],
  ['mapOf', s.mapOf(Item, Item), [[wire, wire]], new Map([[item, item]])],
  ['union', s.union([s.int(), Item]), wire, item],
  ['lazy', s.lazy(() => Item), wire, item],
  ['dynamic', s.dynamic(() => Item), wire, item],
  ['partial', s.partial(Item), wire, item],
  ['transform', s.transform(Item, { conform: (v) => [v], simplify: ([v]) => v }), wire, [item]],
  ['json', s.json(), item, item],
])('follows %s', (_, shape, simple, rich) => expectRoundTrip(snake(shape), simple, rich));

test("a field's own key wins, even if it is its name", () => {
  const boxed = (field) => s.transform(field, { conform: String, simplify: Number });
  const Def = s.structDef(
    s.int('aB', { key: 'aB' }),
    s.int('cD', { key: 'X' }),
    boxed(s.int('eF', { key: 'eF' })),
    boxed(s.int('gH')),
    s.nested('iJ', s.renameKeys(Item, 'kebab-case')),
  );
  const simple = { aB: 1, X: 2, eF: 3, g_h: 4, i_j: { 'item-id': 1 } };
  expectRoundTrip(snake(Def), simple, { aB: 1, cD: 2, eF: '3', gH: '4', iJ: item });
  expect(Def.byName.gH.key).toBe('gH');
});

test('keeps options, rules, defaults and unknown keys', () => {
  const Def = s.refine(
    s.loose(
      s.structDef(s.int('minSize', { min: 1 }), s.nested('theItem', Item, { default: item })),
    ),
    ({ minSize }) => minSize < 5 || { path: 'minSize', message: 'is too large' },
  );
  const through = (input) => s.conform(snake(Def), input).andThen((v) => s.simplify(snake(Def), v));
  expect(valueOf(through({ min_size: 1, keptKey: 2 }))).toEqual({
    min_size: 1,
    the_item: wire,
    keptKey: 2,
  });
  expect(faultsOf(through({ min_size: 0 }))).toEqual(['constraint at min_size']);
  expect(faultsOf(through({ min_size: 9 }))).toEqual(['check at min_size']);
});

test('leaves the keys that a write hook counts on', () => {
  const field = s.nested('theItem', Item, {
    read: (itemId) => ok({ itemId }),
    write: ({ itemId }) => ok(itemId),
  });
  expectRoundTrip(snake(s.structDef(field)), { the_item: 1 }, { theItem: item });
});

describe('a discriminator', () => {
  const Event = snake(
    s.discriminator('eventType', {
      itemAdded: s.extend(Item, s.choice('eventType', ['itemAdded'])),
      other: s.discriminator('subType', { x: s.structDef() }, { fallback: Item }),
    }),
  );

  test('has its tag renamed, but not the values', () => {
    expectRoundTrip(
      Event,
      { event_type: 'itemAdded', ...wire },
      { eventType: 'itemAdded', ...item },
    );
    expectRoundTrip(
      Event,
      { event_type: 'other', sub_type: 'x' },
      { eventType: 'other', subType: 'x' },
    );
    const unknown = { eventType: 'other', subType: 'y', ...item };
    expectRoundTrip(Event, { event_type: 'other', sub_type: 'y', ...wire }, unknown);
    expect(faultsOf(s.conform(Event, { eventType: 'other' }))).toEqual(['missing at event_type']);
    expect(faultsOf(s.simplify(Event, { eventType: 'x' }))).toEqual(['no_match at eventType']);
  });

  test('is exported and guarded by the right key', () => {
    expect(valueOf(toJsonSchema(Event)).oneOf[0].required).toEqual(['event_type', 'item_id']);
    const output = withJsonSchema(Event)['~standard'].jsonSchema.output({ target: 'draft-07' });
    expect(output.oneOf[0].required).toEqual(['eventType', 'itemId']);
    const Plain = snake(s.discriminator('eventType', { a: s.structDef() }));
    expect(valueOf(toJtd(Plain)).discriminator).toBe('event_type');
    const live = valueOf(guard(Event, { event_type: 'itemAdded', ...wire }));
    expect(() => (live.itemId = 'x')).toThrow('itemId');
  });
});

describe('recursion', () => {
  const treeOf = (find) => s.structDef(s.list('subTrees', s.lazy(find)));
  const Plain = treeOf(() => Plain);
  const Inside = snake(treeOf(() => Inside));
  const make = () => treeOf(make);

  test.each([snake(Plain), Inside, snake(make())])('stays finite (%#)', (Tree) => {
    const simple = nest(3, (tree) => ({ sub_trees: [tree] }), { sub_trees: [] });
    expectRoundTrip(
      Tree,
      simple,
      nest(3, (tree) => ({ subTrees: [tree] }), { subTrees: [] }),
    );
    expect(Object.keys(valueOf(toJsonSchema(Tree)).$defs)).toHaveLength(1);
  });

  test('a lazy that gives no shape is still an Err', () => {
    expect(issueOf(s.conform(snake(s.lazy(() => 1)), 1)).code).toBe('callback');
  });
});

test('takes a definition that is deeper than the stack', () => {
  expect(snake(nest(20_000, (inner) => s.list(inner), Item)).kind).toBe('list');
});

const Clash = s.structDef(s.int('userId'), s.int('userID'));

test.each([
  [Clash, 'user_id'],
  [s.list(s.lazy(() => Clash)), 'user_id'],
  [s.structDef(s.int('aB'), s.int('c', { key: 'a_b' })), 'a_b'],
  [s.structDef(s.int('aB'), s.int('c', { aliases: ['a_b'] })), 'a_b'],
  [s.discriminator('aB', { x: s.structDef(s.int('a_b')) }), 'a_b'],
])('a clash throws (%#)', (shape, key) => {
  expect(() => snake(shape)).toThrow(`renameKeys: two fields have the key '${key}'`);
});

test('a wrong argument throws', () => {
  expect(() => s.renameKeys(Item, 'camelCase')).toThrow("the style must be 'snake_case' or");
  expect(() => snake({})).toThrow('renameKeys: the shape must be');
});
