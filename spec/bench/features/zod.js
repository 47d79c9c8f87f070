import { UTCDate } from '@date-fns/utc/date';
import Fraction from 'fraction.js';
import { z } from 'zod';
import * as convert from './conversions.js';
import { Money } from './money.js';

const parser = (schema) => z.compile(schema, { strict: true }).parse;
const small = (field) => z.object({ id: z.int(), name: z.string(), ...field });

const signup = () =>
  z.object({
    // Like our `uuid`, and unlike `z.uuid`, this does not check the version.
    id: z.guid(),
    email: z.email(),
    name: z.string().min(2).max(50),
    password: z.string().min(8).max(64),
    confirmation: z.string(),
    age: z.int().min(18).max(120),
    height: z.number().min(0.5).max(2.5),
  });
const price = z
  .object({ cents: z.int(), currency: z.string() })
  .transform(({ cents, currency }) => new Money(cents, currency));

/** Compiled Zod's function for each work on a feature. It cannot compile a recursive schema. */
export default {
  'conform: weighing': parser(
    z.object({
      id_weight: z.coerce.number().int(),
      name_subject: z.string(),
      weight_subject: z.string().regex(convert.DECIMAL).transform(convert.readFraction),
      date_measure: z.iso.date().transform(convert.readDay),
    }),
  ),
  'simplify: weighing': parser(
    z.object({
      id_weight: z.int(),
      name_subject: z.string(),
      weight_subject: z.instanceof(Fraction).transform(convert.writeFraction),
      date_measure: z.instanceof(UTCDate).transform(convert.writeDay),
    }),
  ),
  'conform: signup': parser(signup()),
  'conform: signup with refine': parser(
    signup().refine((form) => form.password === form.confirmation),
  ),
  'conform: check': parser(small({ qty: z.int().refine((qty) => qty % 2 === 0) })),
  'conform: default': parser(small({ role: z.string().default('reader') })),
  'conform: transform': parser(small({ price })),
  'conform: union of scalars': parser(
    small({ value: z.union([z.int(), z.string(), z.boolean()]) }),
  ),
  'conform: union of structs': parser(
    z.union([
      z.object({ name: z.string(), email: z.string() }),
      z.object({ name: z.string(), area: z.int(), phone: z.int() }),
    ]),
  ),
  'conform: unknownKeys at the call': parser(small({ qty: z.int() }).strict()),
  'conform: datePattern': parser(z.string().transform(convert.readDayAndTime)),
  'conform: null for an optional field': parser(
    small({
      note: z
        .string()
        .nullish()
        .transform((note) => note ?? undefined),
    }),
  ),
  'conform: trim': parser(small({ label: z.string().trim() })),
  // Unlike ours, the values that are kept are neither checked as JSON nor copied.
  'conform: kept keys': parser(small({ qty: z.int() }).loose()),
};
