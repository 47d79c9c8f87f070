import * as v from 'valibot';
import { definitions } from '../data/definitions.js';

const int = v.pipe(v.number(), v.integer());
const words = {
  int,
  num: v.number(),
  str: v.string(),
  bool: v.boolean(),
  intFromText: v.pipe(v.string(), v.toNumber(), v.integer()),
  timestamp: v.pipe(v.string(), v.toDate()),
  choice: v.picklist,
  optional: (schema) => v.optional(schema),
  object: v.object,
  list: v.array,
  tagged: (tag, branches) =>
    v.variant(
      tag,
      Object.entries(branches).map(([value, fields]) =>
        v.object({ [tag]: v.literal(value), ...fields }),
      ),
    ),
};

const schemas = definitions(words);
const timestamp = v.pipe(
  v.date(),
  v.transform((date) => date.toISOString()),
);
const written = definitions({ ...words, intFromText: int, timestamp });

export default {
  conform: (name) => v.parser(schemas[name]),
  reject(name) {
    const parse = v.safeParser(schemas[name], { abortEarly: true });
    return (input) => parse(input).issues[0].message;
  },
  simplify: (name) => v.parser(written[name]),
};
