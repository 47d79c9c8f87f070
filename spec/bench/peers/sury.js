import * as S from 'sury';
import { definitions } from '../data/definitions.js';

export const words = {
  int: S.int32,
  num: S.number,
  str: S.string,
  bool: S.boolean,
  intFromText: S.string.with(S.to, S.int32),
  timestamp: S.string.with(S.to, S.date),
  choice: S.union,
  optional: (schema) => S.optional(schema),
  object: S.schema,
  list: S.array,
  tagged: (tag, branches) =>
    S.union(
      Object.entries(branches).map(([value, fields]) => S.schema({ [tag]: value, ...fields })),
    ),
};

const schemas = definitions(words);
// The others write an integer as a number.
const written = definitions({ ...words, intFromText: S.int32 });

export default {
  conform: (name) => S.parseOrThrow(schemas[name]),
  attempt(name) {
    const parse = S.parseAsResult(schemas[name]);
    return (input) => parse(input).value;
  },
  reject(name) {
    const parse = S.parseAsResult(schemas[name]);
    return (input) => parse(input).error.reason;
  },
  // `encode` trusts its input; parsing the reverse checks it.
  simplify: (name) => S.parseOrThrow(S.reverse(written[name])),
  stringify: (name) => S.encodeOrThrow(written[name], S.jsonString),
};
