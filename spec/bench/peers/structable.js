import * as s from 'structable';
import { definitions, mapValues } from '../data/definitions.js';

// A word is a function of the name and options that its place gives it.
const struct = (fields) => s.structDef(...Object.entries(fields).map(([name, make]) => make(name)));
const named = (shape) => (name) => (name === undefined ? shape : s.nested(name, shape));

export const words = {
  int: s.int,
  num: s.num,
  str: s.str,
  bool: s.bool,
  intFromText: s.int,
  timestamp: s.datetime,
  choice: (values) => (name) => s.choice(name, values),
  optional: (make) => (name) => make(name, { optional: true }),
  object: (fields) => named(struct(fields)),
  list: (item) => (name) => s.list(name, item()),
  tagged: (tag, branches) => named(s.discriminator(tag, mapValues(branches, struct))),
};

export const shapes = mapValues(definitions(words), (make) => make());

export default {
  unwrap: (result) => result._unsafeUnwrap(),
  conform: (name) => s.conformer(shapes[name]),
  reject(name) {
    const conform = s.conformer(shapes[name]);
    return (input) => conform(input).error.issues[0].message;
  },
  simplify: (name) => s.simplifier(shapes[name]),
  stringify: (name) => (value) => s.stringify(shapes[name], value).value,
};
