import { err, ok, type Result } from 'neverthrow';
import * as s from 'structable';
import { same } from './expect.js';

export class User {
  readonly id: number;
  readonly email: string;
  readonly notes: { text: string; author: string }[];
  constructor(data: { id: number; email: string; notes: { text: string; author: string }[] }) {
    ({ id: this.id, email: this.email, notes: this.notes } = data);
  }
  get displayName(): string {
    return this.email;
  }
}

export const Note = s.structDef({ text: s.str(), author: s.str({ views: ['admin'] }) });
export const Fields = s.structDef({
  id: s.int({ views: ['response'] }),
  email: s.str({ normalize: (text) => text.toLowerCase() }),
  displayName: s.str({ views: ['response'] }),
  notes: s.list(Note),
});
export const Account = s.instance(User, Fields, { computed: ['displayName'] });
same<[s.Infer<typeof Account>, s.Input<typeof Account>], [User, User]>(true);
same<s.Accepted<typeof Account>['displayName'], string | undefined>(true);
declare const user: User;
export const names = s.fieldsOf(Account).map(({ name }) => name);
same<typeof names, ('id' | 'email' | 'displayName' | 'notes')[]>(true);
export const pairs = s.entries(Account, user);
same<typeof pairs, s.Entry<s.Infer<typeof Fields>>[]>(true);

// `create` may return a Result, and needs no public constructor.
export class Money {
  private constructor(
    readonly cents: number,
    readonly note?: string,
  ) {}
  static of({ cents }: { cents: number }): Result<Money, string> {
    return cents < 0 ? err('is negative') : ok(new Money(cents));
  }
}
export const Amount = s.instance(
  Money,
  s.structDef({ cents: s.int(), note: s.str({ optional: true }) }),
  {
    create: (data) => Money.of(data),
  },
);
same<s.Infer<typeof Amount>, Money>(true);
// @ts-expect-error The constructor is private.
s.instance(Money, s.structDef({ cents: s.int() }));
// @ts-expect-error It makes something else.
s.instance(Money, s.structDef({ cents: s.int() }), { create: () => user });
// @ts-expect-error There is no such field.
s.instance(User, Fields, { computed: ['name'] });

// A view of an instance reads a record if the constructor's data is incomplete.
export const Response = s.view(Account, 'response');
same<
  s.Simple<typeof Response>,
  { id: number; email: string; displayName: string; notes: { text: string }[] }
>(true);
same<s.Infer<typeof Response>, { id: number; email: string; notes: { text: string }[] }>(true);
s.stringify(Response, user);
export const Request = s.view(Account, 'request');
same<s.Infer<typeof Request>, { email: string; notes: { text: string }[] }>(true);
s.stringify(Request, { email: '', notes: [] });
export const Admin = s.view(Account, 'response', 'admin');
same<Sides<typeof Admin>, Sides<typeof Account>>(true);
export const Shown = s.view(
  s.instance(User, s.extend(Fields, { id: s.int() }), { computed: ['displayName'] }),
  'admin',
);
same<s.Infer<typeof Shown>, User>(true);
export const Event = s.view(s.discriminator('type', { user: Account }), 'request');
same<s.Infer<typeof Event>, { type: 'user'; email: string; notes: { text: string }[] }>(true);
s.stringify(Event, user);

type Sides<S extends s.Shape> = [s.Infer<S>, s.Simple<S>, s.Input<S>, s.Accepted<S>];

// A view of every kind of holder has the types of the same holder of a view.
const Public = s.structDef({ text: s.str() });
export const Everything = s.structDef({
  list: s.list(Note, { optional: true }),
  set: s.setOf(Note, { key: 'other' }),
  map: s.mapOf(s.int(), Note, { as: 'object' }),
  dict: s.dict(Note, { maybe: true }),
  tuple: s.tuple([s.int(), Note], { rest: Note }),
  union: s.union([s.int(), Note]),
  tagged: s.discriminator('v', { 1: Note }, { tag: s.int(), fallback: Note }),
  nested: s.nested(Note, { optional: true }),
  lazy: s.lazy(() => Note),
  patch: s.partial(s.structDef({ note: Note, notes: s.list(Note), no: s.int({ views: [] }) })),
  whole: s.required(s.partial(s.structDef({ note: Note, no: s.int({ views: ['admin'] }) }))),
  renamed: s.renameKeys(
    s.structDef({ someNotes: s.list(Note), no: s.int({ views: ['admin'] }) }),
    'snake_case',
  ),
  positional: s.structDef(s.list('notes', Note), s.nested('no', s.int({ views: ['admin'] }))),
  loose: s.loose(Note),
  hidden: s.nested(Note, { views: ['admin'] }),
  converted: s.transform(s.str({ views: ['admin'] }), { conform: Number, simplify: String }),
});
const Expected = s.structDef({
  list: s.list(Public, { optional: true }),
  set: s.setOf(Public, { key: 'other' }),
  map: s.mapOf(s.int(), Public, { as: 'object' }),
  dict: s.dict(Public, { maybe: true }),
  tuple: s.tuple([s.int(), Public], { rest: Public }),
  union: s.union([s.int(), Public]),
  tagged: s.discriminator('v', { 1: Public }, { tag: s.int(), fallback: Public }),
  nested: s.nested(Public, { optional: true }),
  lazy: s.lazy(() => Public),
  patch: s.partial(s.structDef({ note: Public, notes: s.list(Public) })),
  whole: s.structDef({ note: Public }),
  renamed: s.renameKeys(s.structDef({ someNotes: s.list(Public) }), 'snake_case'),
  positional: s.structDef(s.list('notes', Public)),
  loose: s.loose(Public),
});
export const Visible = s.view(Everything, 'response');
same<Sides<typeof Visible>, Sides<typeof Expected>>(true);
export const All = s.view(s.omit(Everything, ['patch']), 'admin');
same<
  s.Infer<typeof All>,
  Omit<s.Infer<typeof Everything>, 'patch'> extends infer R ? { [K in keyof R]: R[K] } : never
>(true);

// A view is an ordinary struct.
export const Form = s.extend(s.view(Fields, 'request'), { terms: s.bool() });
same<s.Infer<typeof Form>, { email: string; notes: { text: string }[]; terms: boolean }>(true);

// If only the run time knows the view, its fields are optional.
declare const role: 'admin' | 'response';
export const ByRole = s.view(Note, role);
same<s.Infer<typeof ByRole>, { text: string; author?: string }>(true);

// @ts-expect-error No field has this view.
s.view(Account, 'admn');
// @ts-expect-error Nor has a shape with no views at all.
s.view(s.structDef({ any: s.json() }), 'admin');
// An annotation hides the fields from the compiler.
s.view(s.list(s.lazy((): s.Shape<{ text: string }> => Note)), 'admin');

// The two usual names need no knowledge of the shape.
export const respond = <S extends s.Shape>(shape: S): s.Shape => s.view(shape, 'response');
