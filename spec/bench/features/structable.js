import * as s from 'structable';
import { datePattern, email, uuid } from 'structable/formats';
import { Money } from './money.js';

const small = (field) => s.structDef(s.int('id'), s.str('name'), field);

/** The four kinds of the README's example. */
export const Weighing = s.structDef(
  s.int('id_weight'),
  s.str('name_subject'),
  s.rat('weight_subject'),
  s.date('date_measure'),
);
const signup = () =>
  s.structDef(
    s.str('id', { format: uuid }),
    s.str('email', { format: email }),
    s.str('name', { minLength: 2, maxLength: 50 }),
    s.str('password', { minLength: 8, maxLength: 64 }),
    s.str('confirmation'),
    s.int('age', { min: 18, max: 120 }),
    s.num('height', { min: 0.5, max: 2.5 }),
  );
/** A form with formats, lengths and ranges. */
export const Signup = signup();
const price = s.transform(s.structDef(s.int('cents'), s.str('currency')), {
  conform: ({ cents, currency }) => new Money(cents, currency),
  simplify: ({ cents, currency }) => ({ cents, currency }),
});
const Line = small(s.int('qty'));
const Comment = s.structDef(
  s.int('id'),
  s.str('author'),
  s.str('text'),
  s.list(
    'replies',
    s.lazy(() => Comment),
  ),
);

/** Our function for each work on a feature. */
export default {
  'conform: weighing': s.conformer(Weighing),
  'simplify: weighing': s.simplifier(Weighing),
  'conform: signup': s.conformer(Signup),
  'conform: signup with refine': s.conformer(
    s.refine(signup(), (form) => form.password === form.confirmation),
  ),
  'conform: check': s.conformer(small(s.int('qty', { check: (qty) => qty % 2 === 0 }))),
  'conform: default': s.conformer(small(s.str('role', { default: 'reader' }))),
  'conform: transform': s.conformer(small(s.nested('price', price))),
  'conform: union of scalars': s.conformer(small(s.union('value', [s.int(), s.str(), s.bool()]))),
  'conform: union of structs': s.conformer(
    s.union([
      s.structDef(s.str('name'), s.str('email')),
      s.structDef(s.str('name'), s.int('area'), s.int('phone')),
    ]),
  ),
  'conform: unknownKeys at the call': (line) => s.conform(Line, line, { unknownKeys: 'reject' }),
  'conform: datePattern': s.conformer(s.datetime({ format: datePattern('dd/MM/yyyy HH:mm') })),
  'conform: recursion': s.conformer(Comment),
  'conform: null for an optional field': s.conformer(small(s.str('note', { optional: true }))),
  'conform: trim': s.conformer(small(s.str('label', { trim: true }))),
  'conform: kept keys': s.conformer(s.loose(small(s.int('qty')))),
};
