import { UTCDate } from '@date-fns/utc/date';
import Fraction from 'fraction.js';
import * as S from 'sury';
import * as convert from './conversions.js';
import { Money } from './money.js';

const parser = (schema) => S.parseOrThrow(schema);
const small = (field) => S.schema({ id: S.int32, name: S.string, ...field });
// With `S.any` as the target, the converted value is not validated again.
const converted = (schema, decode) => S.to(schema, S.any, decode);

const signup = () =>
  S.schema({
    id: S.uuid,
    email: S.email,
    name: S.string.with(S.minLength, 2).with(S.maxLength, 50),
    password: S.string.with(S.minLength, 8).with(S.maxLength, 64),
    confirmation: S.string,
    age: S.integer.with(S.gte, 18).with(S.lte, 120),
    height: S.number.with(S.gte, 0.5).with(S.lte, 2.5),
  });
const price = converted(
  S.schema({ cents: S.int32, currency: S.string }),
  ({ cents, currency }) => new Money(cents, currency),
);

/** Sury's function for each work on a feature. It cannot keep unknown keys. */
export default {
  'conform: weighing': parser(
    S.schema({
      id_weight: S.string.with(S.to, S.int32),
      name_subject: S.string,
      weight_subject: converted(S.string.with(S.pattern, convert.DECIMAL), convert.readFraction),
      date_measure: converted(S.isoDate, convert.readDay),
    }),
  ),
  'simplify: weighing': parser(
    S.schema({
      id_weight: S.int32,
      name_subject: S.string,
      weight_subject: converted(S.instance(Fraction), convert.writeFraction),
      date_measure: converted(S.instance(UTCDate), convert.writeDay),
    }),
  ),
  'conform: signup': parser(signup()),
  'conform: signup with refine': parser(
    signup().with(S.refine, (form) => form.password === form.confirmation),
  ),
  'conform: check': parser(small({ qty: S.int32.with(S.refine, (qty) => qty % 2 === 0) })),
  'conform: default': parser(small({ role: S.optional(S.string, 'reader') })),
  'conform: transform': parser(small({ price })),
  'conform: union of scalars': parser(small({ value: S.union([S.int32, S.string, S.boolean]) })),
  'conform: union of structs': parser(
    S.union([
      S.schema({ name: S.string, email: S.string }),
      S.schema({ name: S.string, area: S.int32, phone: S.int32 }),
    ]),
  ),
  // A strict schema returns its input, where the other libraries return a copy.
  'conform: unknownKeys at the call': parser(S.strict(small({ qty: S.int32 }))),
  'conform: datePattern': parser(converted(S.string, convert.readDayAndTime)),
  'conform: recursion': parser(
    S.recursive('Comment', (comment) =>
      S.schema({ id: S.int32, author: S.string, text: S.string, replies: S.array(comment) }),
    ),
  ),
  'conform: null for an optional field': parser(
    small({ note: S.nullish(S.string).with(S.to, S.optional(S.string)) }),
  ),
  'conform: trim': parser(small({ label: S.trim(S.string) })),
};
