import { z } from 'zod';
import { definitions, mapValues } from '../data/definitions.js';

export const words = {
  int: z.int(),
  num: z.number(),
  str: z.string(),
  bool: z.boolean(),
  intFromText: z.coerce.number().int(),
  timestamp: z.coerce.date(),
  choice: z.enum,
  optional: z.optional,
  object: z.object,
  list: z.array,
  tagged: (tag, branches) =>
    z.discriminatedUnion(
      tag,
      Object.entries(branches).map(([value, fields]) =>
        z.object({ [tag]: z.literal(value), ...fields }),
      ),
    ),
};

function zod(prepare) {
  const schemas = mapValues(definitions(words), (schema) => prepare(schema));
  // A one-way schema from the rich value is faster than `z.encode`, and can be compiled.
  const timestamp = z.date().transform((date) => date.toISOString());
  const written = mapValues(definitions({ ...words, intFromText: z.int(), timestamp }), (schema) =>
    prepare(schema),
  );
  return {
    conform: (name) => schemas[name].parse,
    attempt: (name) => (input) => schemas[name].safeParse(input).data,
    reject: (name) => (input) => schemas[name].safeParse(input).error.issues[0].message,
    simplify: (name) => written[name].parse,
  };
}

export const plain = zod((schema) => schema);
export const compiled = zod((schema) => z.compile(schema, { strict: true }));
