import * as s from 'structable';
import { same } from './expect.js';

type Sides<S extends s.Shape> = [s.Infer<S>, s.Simple<S>, s.Input<S>, s.Accepted<S>];

export const Line = s.structDef({ sku: s.str(), qty: s.int({ default: 1 }) });
export const Payment = s.discriminator('by', { card: s.structDef({ lastDigits: s.str() }) });
export const Order = s.structDef({
  orderId: s.int({ key: 'id' }),
  note: s.str({ optional: true, maybe: true }),
  unitPrice: s.rat(),
  lines: s.list(Line),
  first: Line,
  last: s.nested(Line, { optional: true }),
  payment: Payment,
});
const Positional = s.structDef(
  s.int('orderId', { key: 'id' }),
  s.str('note', { optional: true, maybe: true }),
  s.rat('unitPrice'),
  s.list('lines', Line),
  s.nested('first', Line),
  s.nested('last', Line, { optional: true }),
  s.nested('payment', Payment),
);

// Both forms have the same types, also when derived.
same<Sides<typeof Order>, Sides<typeof Positional>>(true);
same<typeof Order.keys, typeof Positional.keys>(true);
same<[typeof Order.byName.orderId.name, typeof Order.byName.orderId.key], ['orderId', 'id']>(true);
same<typeof Order.byName.lines.item, typeof Line>(true);
same<typeof Order.byName.first.shape, typeof Line>(true);
same<ReturnType<typeof s.fieldsOf<typeof Order>>, ReturnType<typeof s.fieldsOf<typeof Positional>>>(
  true,
);

export const picked = [
  s.pick(Order, ['note', 'lines']),
  s.pick(Positional, ['note', 'lines']),
] as const;
same<Sides<(typeof picked)[0]>, Sides<(typeof picked)[1]>>(true);
export const omitted = [s.omit(Order, ['lines']), s.omit(Positional, ['lines'])] as const;
same<Sides<(typeof omitted)[0]>, Sides<(typeof omitted)[1]>>(true);
export const patches = [
  s.partial(Order, { deep: true }),
  s.partial(Positional, { deep: true }),
] as const;
same<Sides<(typeof patches)[0]>, Sides<(typeof patches)[1]>>(true);
same<s.Infer<(typeof patches)[0]>['first'], { sku?: string; qty?: number } | undefined>(true);
export const loosened = [s.loose(Order), s.loose(Positional)] as const;
same<Sides<(typeof loosened)[0]>, Sides<(typeof loosened)[1]>>(true);
export const stricter = s.strict(loosened[0]);
same<Sides<typeof stricter>, Sides<typeof Order>>(true);
export const renamed = [
  s.renameKeys(Order, 'snake_case'),
  s.renameKeys(Positional, 'snake_case'),
] as const;
same<Sides<(typeof renamed)[0]>, Sides<(typeof renamed)[1]>>(true);
same<s.Simple<(typeof renamed)[0]>['payment'], { by: 'card'; last_digits: string }>(true);

// Either form extends either.
export const extended = [
  s.extend(Order, { note: s.bool(), tags: s.list(s.str()) }),
  s.extend(Positional, { note: s.bool(), tags: s.list(s.str()) }),
  s.extend(Order, s.bool('note'), s.list('tags', s.str())),
] as const;
const Extended = s.extend(Positional, s.bool('note'), s.list('tags', s.str()));
same<Sides<(typeof extended)[0]>, Sides<typeof Extended>>(true);
same<Sides<(typeof extended)[1]>, Sides<typeof Extended>>(true);
same<Sides<(typeof extended)[2]>, Sides<typeof Extended>>(true);

// The fields of one struct fit in another.
export const Reused = s.structDef({ ...Line.byName, orderId: Order.byName.orderId });
same<s.Simple<typeof Reused>, { sku: string; qty: number; id: number }>(true);
export const Spread = s.structDef(...Line.fields, s.bool('gift'));
same<s.Infer<typeof Spread>, { sku: string; qty: number; gift: boolean }>(true);

// A property that may be absent is optional.
declare const isAdmin: boolean;
export const Conditional = s.structDef({ id: s.int(), ...(isAdmin ? { salary: s.int() } : {}) });
same<s.Infer<typeof Conditional>, { id: number; salary?: number }>(true);
same<s.Simple<typeof Conditional>, { id: number; salary?: number }>(true);
export const Replaced = s.extend(Line, { ...(isAdmin && { sku: s.int(), cost: s.int() }) });
same<s.Infer<typeof Replaced>, { sku: string | number; qty: number; cost?: number }>(true);
export const Pascal = s.renameKeys(Conditional, 'PascalCase');
same<s.Simple<typeof Pascal>, { Id: number; Salary?: number }>(true);

// @ts-expect-error The field has another name.
s.structDef({ a: s.int('b') });
// @ts-expect-error It is not a shape.
s.structDef({ a: s.int });
// @ts-expect-error There is no such field.
s.pick(Order, ['id']);

// `required` undoes `partial`, and keeps defaults and `null`.
export const Complete = s.required(s.pick(Order, ['orderId', 'note']));
same<s.Infer<typeof Complete>, { orderId: number; note: string | null }>(true);
export const Again = s.required(s.partial(s.structDef(s.int('userId', { key: 'id' }))));
same<Sides<typeof Again>, [{ userId: number }, { id: number }, { userId: number }, { id: number }]>(
  true,
);
export const Defaulted = s.required(Line);
same<Sides<typeof Defaulted>, Sides<typeof Line>>(true);

// In the object form, a path must name a field, if its type is known.
declare const anyPath: string;
declare const verdict: s.Verdict;
export const Refined = s.refine(Order, ({ lines }) => [
  lines.length > 0 || { path: 'lines', message: 'is empty' },
  { path: ['lines', 0, 'sku'], message: 'is wrong' },
  { path: [], message: 'is wrong' },
  { path: anyPath, message: 'is wrong' },
  verdict,
]);
same<typeof Refined, typeof Order>(true);
// @ts-expect-error The field is named `lines`.
s.refine(Order, () => ({ path: 'line', message: 'is wrong' }));
// @ts-expect-error The same in a list.
s.refine(Order, ({ note }) => [!note || { path: ['line', 0], message: '' }], { needs: ['note'] });
s.refine(Positional, () => ({ path: 'line', message: 'released programs do this' }));
s.refine(s.loose(Order), () => ({ path: 'other', message: 'is kept' }));

// Generic functions and higher-order uses of 0.2.0 keep their types.
export function patchOf<Def extends s.StructDef>(def: Def): s.Patch<Def, false> {
  return s.partial(def);
}
export function checked<S extends s.Shape>(shape: S, rule: () => s.Verdict): S {
  return s.refine(s.refine(shape, rule), () => ({ path: 'any', message: 'is wrong' }));
}
export const either = (isAdmin ? s.loose : s.strict)(Positional);
export const some = (isAdmin ? s.pick : s.omit)(Positional, ['note']);
export const written = (isAdmin ? s.simplify : s.stringify)(Line, { sku: 'a' });

// A tag may be a boolean or an integer.
export const Reply = s.discriminator(
  'isOk',
  { true: s.structDef({ value: s.int() }), false: s.structDef({ error: s.str() }) },
  { tag: s.bool() },
);
same<s.Infer<typeof Reply>, { isOk: true; value: number } | { isOk: false; error: string }>(true);
export const SnakeReply = s.renameKeys(Reply, 'snake_case');
same<s.Simple<typeof SnakeReply>, { is_ok: true; value: number } | { is_ok: false; error: string }>(
  true,
);
export const Versions = s.discriminator(
  'v',
  { 1: s.structDef(), '-2': s.structDef() },
  { tag: s.int(), fallback: s.structDef() },
);
same<s.Simple<typeof Versions>, { v: 1 } | { v: -2 } | { v: number }>(true);

// A map may be an object on the wire.
export const Rates = s.mapOf(s.date(), s.structDef({ midRate: s.num() }), { as: 'object' });
same<s.Infer<typeof Rates>, Map<s.UTCDate, { midRate: number }>>(true);
same<s.Simple<typeof Rates>, Record<string, { midRate: number }>>(true);
export const SnakeRates = s.renameKeys(Rates, 'snake_case');
same<s.Simple<typeof SnakeRates>[string], { mid_rate: number }>(true);
export const Sizes = s.mapOf(s.choice(['s', 'm']), s.int(), { as: 'object' });
same<s.Simple<typeof Sizes>, { s?: number; m?: number }>(true);

// With `omitDefaults`, a defaulted key may be missing.
export const short = s.simplify(Line, { sku: 'a' }, { omitDefaults: true })._unsafeUnwrap();
same<typeof short, { sku: string; qty?: number }>(true);
export const whole = s.simplify(Line, { sku: 'a' }, { maxIssues: 1 })._unsafeUnwrap();
same<typeof whole, { sku: string; qty: number }>(true);
// Options with the type that 0.2.0 gave them omit nothing.
declare const indented: s.StringifyOptions;
export const kept = s.simplify(Line, { sku: 'a' }, indented)._unsafeUnwrap();
same<typeof kept, typeof whole>(true);
s.stringify<typeof Line>(Line, { sku: 'a' }, indented);
s.stringify(Line, { sku: 'a' }, { omitDefaults: isAdmin } satisfies s.StringifyOptions<boolean>);
// @ts-expect-error It is for writing.
s.conform(Line, {}, { omitDefaults: true });

// A transform without `simplify` only reads.
export const Words = s.structDef({
  count: s.transform(s.str(), { conform: (text) => text.length }),
});
same<s.Infer<typeof Words>, { count: number }>(true);
// @ts-expect-error It cannot be written.
s.simplify(Words, { count: 1 });

// As in 0.2.0, `any` is a field of the positional form, and a wrapped function stays generic.
declare const untyped: ReturnType<typeof JSON.parse>;
s.conformOrThrow(s.extend(s.structDef(untyped), untyped), {}).anything satisfies number;
s.simplify(s.transform(Line, untyped), 1);
declare function timed<A extends unknown[], R>(work: (...args: A) => R): (...args: A) => R;
timed(s.simplify)(Line, { sku: 'a' })._unsafeUnwrap().qty satisfies number;
