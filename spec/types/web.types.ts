import type { Result } from 'neverthrow';
import {
  bool,
  choice,
  conform,
  date,
  dict,
  discriminator,
  int,
  json,
  lazy,
  list,
  loose,
  mapOf,
  nested,
  partial,
  refine,
  renameKeys,
  setOf,
  str,
  structDef,
  transform,
  tuple,
  union,
  view,
  type Accepted,
  type Field,
  type Infer,
  type Shape,
  type Simple,
  type StructDef,
  type StructError,
} from 'structable';
import { toJsonSchema, toOpenApiComponents, type Schema } from 'structable/schema';
import { env, file, form, toSearchParams } from 'structable/web';
import { same } from './expect.js';

type StandardInput<S extends Shape> = NonNullable<S['~standard']['types']>['input'];

export const Line = structDef(
  date('dueOn', { key: 'due' }),
  int('unitCount', { default: 1 }),
  str('note', { optional: true, maybe: true }),
);
type Sent = { due: string; unitCount?: number; note?: string | null };
same<Accepted<typeof Line>, Sent>(true);
same<StandardInput<typeof Line>, Sent>(true);
same<Simple<typeof Line>, { due: string; unitCount: number; note?: string | null }>(true);

export const Everywhere = structDef(
  nested('nested', Line, { maybe: true }),
  list('list', Line, { default: [] }),
  setOf('set', Line),
  dict('dict', Line),
  mapOf('map', int(), Line),
  tuple('tuple', [Line, int()]),
  union('union', [Line, int()]),
  lazy('lazy', () => Line),
  transform(nested('transform', Line), { conform: (line) => [line], simplify: ([line]) => line! }),
  nested('inner', int({ default: 1 })),
);
same<
  Accepted<typeof Everywhere>,
  {
    nested: Sent | null;
    list?: Sent[];
    set: Sent[];
    dict: Record<string, Sent>;
    map: [number, Sent][];
    tuple: [Sent, number];
    union: Sent | number;
    lazy: Sent;
    transform: Sent;
    inner?: number;
  }
>(true);

export const Tagged = discriminator('type', { a: structDef(int('n', { default: 1 })) });
same<Accepted<typeof Tagged>, { type: 'a'; n?: number }>(true);
export const Patch = partial(structDef(list('lines', Line)));
same<Accepted<typeof Patch>, { lines?: Sent[] }>(true);
export const Snake = renameKeys(structDef(list('allLines', Line)), 'snake_case');
same<
  Accepted<typeof Snake>,
  { all_lines: { due: string; unit_count?: number; note?: string | null }[] }
>(true);

// An annotation need not know what is accepted.
type Wire = Simple<typeof Line>;
export const annotated: StructDef<Infer<typeof Line>, Wire> = Line;
export const asShape: Shape<Infer<typeof Line>, Wire> = Line;
export const asField: Field<Infer<typeof Line>[], Wire[]> = list(Line);
same<Accepted<typeof annotated> | StandardInput<typeof annotated>, Wire>(true);

export const Upload = structDef(
  file('photo', { maxBytes: 9, types: ['image/*'] }),
  choice('size', ['s', 'm']),
  int('page', { default: 1 }),
  bool('agrees'),
  list('tag', str()),
  nested('address', structDef(str('city'))),
);
export const UploadForm = form(Upload);
same<Infer<typeof Upload>['photo'] | Accepted<typeof Upload>['photo'], File>(true);
same<Infer<typeof UploadForm>, Infer<typeof Upload>>(true);
declare const photo: File;
export const least: StandardInput<typeof UploadForm> = { photo, size: 's' };
export const most: Accepted<typeof UploadForm> = {
  photo,
  size: 's',
  page: '2',
  agrees: 'on',
  tag: ['a'],
  'address.city': 'Ulm',
};
// @ts-expect-error: size is required
export const tooLittle: Accepted<typeof UploadForm> = { photo };
// @ts-expect-error: not one of the sizes
export const wrong: Accepted<typeof UploadForm> = { photo, size: 'xl' };
// @ts-expect-error: no such option
file({ maxSize: 9 });

// A form library holds nested text, and a client sends flat keys.
const Order = structDef({
  unitCount: int(),
  gift: bool(),
  id: int({ views: ['response'] }),
  shipTo: structDef({ postCode: str(), tags: list(str()), scan: file({ optional: true }) }),
  lines: list(structDef({ day: date(), size: choice(['s', 'm']), express: bool() })),
  prices: dict(int()),
  extra: json({ optional: true }),
});
export const OrderForm = form(renameKeys(view(Order, 'request'), 'snake_case'), { newlines: 'lf' });
type OrderInput = StandardInput<typeof OrderForm>;
same<OrderInput, Accepted<typeof OrderForm>>(true);
export const held: OrderInput = {
  unit_count: '',
  gift: false,
  ship_to: { post_code: '', tags: [], scan: null },
  lines: [{ day: '', size: '', express: true }],
  prices: { tea: '' },
  extra: { a: [''] },
};
export const flat: OrderInput = {
  unit_count: '1',
  gift: 'on',
  'ship_to[post_code]': '1',
  'ship_to.tags[]': ['a'],
  'ship_to.scan': photo,
  'lines[0].day': '',
  'lines.1[size]': 's',
  'prices[green tea]': '1',
  'extra.a[0].b': '',
};
// @ts-expect-error: no such field
export const wrongNested: OrderInput = { unit_count: '', ship_to: { postCode: '' } };
// @ts-expect-error: no such field
export const wrongFlat: OrderInput = { unit_count: '', 'lines[0].dya': '' };
// @ts-expect-error: it is not in the view
export const hidden: OrderInput = { unit_count: '', id: '' };
// @ts-expect-error: no such value
form(Order, { newlines: 'crlf' });
export const forms = [Line, Line].map(form);
same<(typeof forms)[number], ReturnType<typeof form<typeof Line>>>(true);

interface Tree {
  name: string;
  children: Tree[];
}
const Tree: StructDef<Tree, Tree> = structDef(
  str('name'),
  list(
    'children',
    lazy(() => Tree),
  ),
);
export const TreeForm = form(Tree);
export const tree: Accepted<typeof TreeForm> = {
  name: '',
  children: [{ name: '', children: [{ name: '', children: [] }] }],
  'children[0].children[0].children[0].children[0].name': '',
};
// @ts-expect-error: no such field
export const wrongTree: Accepted<typeof TreeForm> = { name: '', children: [{ nmae: '' }] };

export const PayForm = form(
  discriminator('type', { card: structDef(nested('line', Line)), cash: structDef() }),
);
export const pay: Accepted<typeof PayForm>[] = [
  { type: 'card', line: { due: '' } },
  { type: 'card', 'line.due': '' },
  { type: 'cash' },
];
export const LinesForm = form(dict(Line));
export const byName: Accepted<typeof LinesForm> = { a: { due: '' }, 'b.due': '' };
export const LooseForm = form(loose(structDef(int('n'), nested('line', Line))));
export const withOthers: Accepted<typeof LooseForm> = { n: '', 'line.due': '' };
export const EverywhereForm = form(Everywhere);
export const everywhere: Accepted<typeof EverywhereForm> = {
  'nested.note': '',
  'list[]': '',
  'map[0][1].due': '',
  'tuple[1]': '',
  union: '1',
};

export const params = toSearchParams(Line, { dueOn: new Date() });
same<typeof params, Result<URLSearchParams, StructError>>(true);
// @ts-expect-error: it takes a rich value
toSearchParams(Line, { due: '2024-01-31' });

export const Env = env(Line, { prefix: 'APP_' });
same<Infer<typeof Env>, Infer<typeof Line>>(true);
same<Simple<typeof Env>, Record<string, string>>(true);

export const Refined = refine(
  Line,
  (fields) => {
    same<typeof fields, { unitCount: number; note?: string | null }>(true);
    return [{ path: 'note', message: 'no' }];
  },
  { needs: ['unitCount', 'note'] },
);
same<typeof Refined, typeof Line>(true);
refine(Line, ({ unitCount }, { path }) => [unitCount > path.length || 'no']);
// @ts-expect-error: it does not need dueOn
refine(Line, ({ dueOn }) => !dueOn, { needs: ['note'] });
// @ts-expect-error: no such field
refine(Line, () => true, { needs: ['due'] });

conform(
  Line,
  {},
  { messages: ({ code, params }) => (code === 'type' ? `${params?.kind}` : undefined) },
);

toJsonSchema(Line, { io: 'input' });
export const components = toOpenApiComponents(
  { Line, UploadForm },
  { target: 'openapi-3.0', io: 'input' },
);
same<typeof components, Result<{ schemas: Record<string, Schema> }, StructError>>(true);
