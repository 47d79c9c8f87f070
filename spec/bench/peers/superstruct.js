import * as s from 'superstruct';
import { definitions, mapValues } from '../data/definitions.js';

const schemas = definitions({
  int: s.integer(),
  num: s.number(),
  str: s.string(),
  bool: s.boolean(),
  intFromText: s.coerce(s.integer(), s.string(), (text) => Number(text)),
  timestamp: s.coerce(s.date(), s.string(), (text) => new Date(text)),
  choice: s.enums,
  optional: s.optional,
  object: s.object,
  list: s.array,
  tagged(tag, branches) {
    const structs = mapValues(branches, (fields, value) =>
      s.object({ [tag]: s.literal(value), ...fields }),
    );
    return s.dynamic((input) => structs[input[tag]]);
  },
});

export default {
  conform: (name) => (input) => s.mask(input, schemas[name]),
  reject: (name) => (input) =>
    s.validate(input, schemas[name], { coerce: true, mask: true })[0].message,
};
