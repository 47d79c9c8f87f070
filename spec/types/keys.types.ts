import { ok } from 'neverthrow';
import * as s from 'structable';
import { same } from './expect.js';

// The same names as in spec/kinds/struct/rename-keys.spec.ts, which holds the keys at run time.
const Names = s.structDef(
  s.int('userId'),
  s.int('htmlURL'),
  s.int('HTMLParser'),
  s.int('imageIDs'),
  s.int('line2Text'),
  s.int('sha256'),
  s.int('-1'),
  s.int('_id'),
  s.int('__typeName__'),
  s.int('two words-or_more'),
  s.int('größeÜber'),
);
const keysIn = <Style extends s.KeyStyle>(style: Style) => s.renameKeys(Names, style);
type KeysIn<Style extends s.KeyStyle> = keyof s.Simple<s.Renamed<typeof Names, Style>>;
same<
  KeysIn<'snake_case'>,
  | 'user_id'
  | 'html_url'
  | 'html_parser'
  | 'image_ids'
  | 'line2_text'
  | 'sha256'
  | '-1'
  | '_id'
  | '__type_name__'
  | 'two_words_or_more'
  | 'größe_über'
>(true);
same<
  KeysIn<'kebab-case'>,
  | 'user-id'
  | 'html-url'
  | 'html-parser'
  | 'image-ids'
  | 'line2-text'
  | 'sha256'
  | '-1'
  | '_id'
  | '__type-name__'
  | 'two-words-or-more'
  | 'größe-über'
>(true);
same<
  KeysIn<'PascalCase'>,
  | 'UserId'
  | 'HtmlUrl'
  | 'HtmlParser'
  | 'ImageIds'
  | 'Line2Text'
  | 'Sha256'
  | '-1'
  | '_Id'
  | '__TypeName__'
  | 'TwoWordsOrMore'
  | 'GrößeÜber'
>(true);
same<
  KeysIn<'SCREAMING_SNAKE_CASE'>,
  | 'USER_ID'
  | 'HTML_URL'
  | 'HTML_PARSER'
  | 'IMAGE_IDS'
  | 'LINE2_TEXT'
  | 'SHA256'
  | '-1'
  | '_ID'
  | '__TYPE_NAME__'
  | 'TWO_WORDS_OR_MORE'
  | 'GRÖSSE_ÜBER'
>(true);
// @ts-expect-error There is no such style.
s.renameKeys(Names, 'camelCase');

// Every container, and the keys that stay.
export const Item = s.structDef(s.date('dueOn'));
type Item = { due_on: string };
const All = s.structDef(
  s.int('ownKey', { key: 'ownKey' }),
  s.int('otherKey', { key: 'ID', aliases: ['Id'] }),
  s.transform(s.int('boxedKey', { key: 'boxedKey' }), { conform: String, simplify: Number }),
  s.transform(s.int('boxedInt'), { conform: String, simplify: Number }),
  s.nested('oneItem', Item, { optional: true, maybe: true }),
  s.nested('ownItem', Item, { key: 'ownItem' }),
  s.list('itemList', Item, { default: [] }),
  s.setOf('itemSet', Item),
  s.tuple('itemPair', [Item, s.int()]),
  s.tuple('itemRest', [s.int()], { rest: Item }),
  s.dict('byCode', Item),
  s.dict('bySize', Item, { keys: s.choice(['extraLarge']) }),
  s.mapOf('itemMap', Item, Item),
  s.union('itemOrInt', [Item, s.int({ maybe: true })]),
  s.lazy('lazyItem', () => Item),
  s.dynamic('dynamicItem', () => Item),
  s.nested('looseItem', s.loose(Item)),
  s.nested('itemPatch', s.partial(s.structDef(s.int('aB', { key: 'aB' }), s.list('cD', Item)))),
  s.nested('hookedItem', Item, { write: (item) => ok({ theDay: item.dueOn }) }),
  s.choice('someSize', ['extraLarge']),
  s.json('anyJson'),
);
export const Snake = s.renameKeys(All, 'snake_case');
same<s.Infer<typeof Snake>, s.Infer<typeof All>>(true);
same<s.Input<typeof Snake>, s.Input<typeof All>>(true);
same<
  s.Simple<typeof Snake>,
  {
    ownKey: number;
    ID: number;
    boxedKey: number;
    boxed_int: number;
    one_item?: Item | null;
    ownItem: Item;
    item_list: Item[];
    item_set: Item[];
    item_pair: [Item, number];
    item_rest: [number, ...Item[]];
    by_code: Record<string, Item>;
    by_size: { extraLarge?: Item };
    item_map: [Item, Item][];
    item_or_int: Item | number | null;
    lazy_item: Item;
    dynamic_item: Item;
    loose_item: { [key: string]: unknown; due_on: string };
    item_patch: { aB?: number; c_d?: Item[] };
    hooked_item: { theDay: string };
    some_size: 'extraLarge';
    any_json: s.Json;
  }
>(true);
same<typeof Snake.byName.itemList.key, 'item_list'>(true);
same<s.Simple<typeof Snake.byName.itemList.item>, Item>(true);
same<typeof Snake.byName.someSize.values, readonly 'extraLarge'[]>(true);

// The result is a shape like any other, and keeps its keys.
export const Picked = s.partial(s.pick(Snake, ['ownItem', 'boxedInt']), { deep: true });
same<s.Simple<typeof Picked>, { ownItem?: { due_on?: string }; boxed_int?: number }>(true);
export const Twice = s.renameKeys(
  s.extend(s.renameKeys(Item, 'snake_case'), s.int('aB')),
  'kebab-case',
);
same<s.Simple<typeof Twice>, { due_on: string; 'a-b': number }>(true);
export const Items = s.renameKeys(s.list(Item), 'snake_case');
same<s.Simple<typeof Items>, Item[]>(true);

export const Event = s.renameKeys(
  s.discriminator(
    'eventType',
    { dueSoon: Item, other: s.discriminator('subType', { x: s.structDef() }) },
    { fallback: s.structDef(s.int('rawSize')) },
  ),
  'snake_case',
);
same<
  s.Simple<typeof Event>,
  | { event_type: 'dueSoon'; due_on: string }
  | { event_type: 'other'; sub_type: 'x' }
  | { event_type: string; raw_size: number }
>(true);
export const Outer = s.discriminator('outerTag', { in: Event });
same<s.Infer<typeof Outer>['outerTag' | 'eventType'], string>(true);

// Recursion goes by the annotation.
interface Tree {
  nodeName: string;
  nodeId: number;
  subTrees: Tree[];
}
interface TreeWire {
  nodeName: string;
  ID: number;
  subTrees: TreeWire[];
}
const Tree = s.structDef(
  s.str('nodeName'),
  s.int('nodeId', { key: 'ID' }),
  s.list(
    'subTrees',
    s.lazy((): s.Shape<Tree, TreeWire> => Tree),
  ),
);
const SnakeTree = s.renameKeys(Tree, 'snake_case');
type Deep = s.Simple<typeof SnakeTree>['sub_trees'][number]['sub_trees'][number];
same<keyof Deep, 'node_name' | 'ID' | 'sub_trees'>(true);
declare const annotated: s.StructDef<Tree>;
const renamed = s.renameKeys(annotated, 'snake_case');
same<s.Simple<typeof renamed>, s.Json>(true);

export class Square {
  sideLength = 1;
  get totalArea(): number {
    return this.sideLength ** 2;
  }
  constructor(data: { sideLength: number }) {
    Object.assign(this, data);
  }
}
export const SnakeSquare = s.renameKeys(
  s.instance(Square, s.structDef({ sideLength: s.int(), totalArea: s.int() }), {
    computed: ['totalArea'],
  }),
  'snake_case',
);
same<s.Accepted<typeof SnakeSquare>, { side_length: number; total_area?: number }>(true);
same<s.Simple<typeof SnakeSquare>, { side_length: number; total_area: number }>(true);
