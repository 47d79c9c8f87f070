import { type } from 'arktype';
import { definitions } from '../data/definitions.js';

const object = (fields) => type({ '+': 'delete', ...fields });
const words = {
  int: 'number.integer',
  num: 'number',
  str: 'string',
  bool: 'boolean',
  intFromText: 'string.integer.parse',
  timestamp: 'string.date.parse',
  choice: (values) => type.enumerated(...values),
  optional: (schema) => [schema, '?'],
  object,
  list: (item) => item.array(),
  tagged: (tag, branches) =>
    type.or(
      ...Object.entries(branches).map(([value, fields]) =>
        object({ [tag]: type.unit(value), ...fields }),
      ),
    ),
};

const schemas = definitions(words);
const timestamp = type('Date').pipe((date) => date.toISOString());
const written = definitions({ ...words, intFromText: words.int, timestamp });

export default {
  conform: (name) => schemas[name],
  reject(name) {
    const parse = schemas[name];
    return (input) => parse(input).issues[0].message;
  },
  simplify: (name) => written[name],
};
