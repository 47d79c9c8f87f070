import * as s from 'structable';
import { form as formOf } from 'structable/web';
import type { Random } from '../random.js';
import { demand, demandSame, inFull, verdictOn, type Target } from '../target.js';

const NAMES = ['a', 'b', 'id', 'a b', 'é', '__proto__', 'constructor', 'prototype', 'length', '7'];
const KEY_PIECES = [...NAMES, ...'[[]]..01- ', '[]', '[0]', '[1]', '[99999999999]', '.a', '[b]'];
const VALUES = ['1', 'x', 'on', 'a&b=c', '%', '[0]', 'ü'];

/** A random shape and a value for it, as one tree. The reference writes keys, and parses none. */
function tree(random: Random, depth: number) {
  const sort = random.pick(depth > 2 ? ['text'] : ['text', 'text', 'struct', 'list', 'dict']);
  if (sort === 'text') return { sort, text: random.pick(VALUES) };
  const names = random.shuffled(NAMES).slice(0, 1 + random.below(3));
  if (sort === 'struct') {
    return { sort, parts: names.map((name) => [name, tree(random, depth + 1)]) };
  }
  const item = tree(random, depth + 1);
  const keys = sort === 'list' ? [...names.keys()] : names.with(0, random.pick(['x.y', names[0]]));
  return { sort, parts: keys.map((key) => [key, withOtherText(item, random)]) };
}

function withOtherText({ sort, parts }, random: Random) {
  return parts
    ? { sort, parts: parts.map(([key, part]) => [key, withOtherText(part, random)]) }
    : { sort, text: random.pick(VALUES) };
}

function shapeOf({ sort, parts }) {
  if (sort === 'text') return s.str();
  if (sort !== 'struct') return s[sort](shapeOf(parts[0][1]));
  return s.strict(s.structDef(...parts.map(([name, part]) => s.nested(name, shapeOf(part)))));
}

function valueIn({ sort, text, parts }) {
  if (sort === 'text') return text;
  const entries = parts.map(([key, part]) => [key, valueIn(part)]);
  return sort === 'list' ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Groups of pairs. The order matters only within a group. */
function groupsOf({ sort, text, parts }, key: string, random: Random): string[][][] {
  if (sort === 'text') return [[[key, text]]];
  if (sort === 'list' && parts[0][1].sort === 'text' && random.oneIn(2)) {
    return [parts.map(([, item]) => [key + random.pick(['', '[]']), item.text])];
  }
  return parts.flatMap(([name, part]) => {
    const inner = `${name}`.includes('.') || random.oneIn(2) ? `[${name}]` : `.${name}`;
    return groupsOf(part, key + inner, random);
  });
}

function generate(random: Random) {
  const parts = random
    .shuffled(NAMES)
    .slice(0, 3)
    .map((name) => [name, tree(random, 0)]);
  const groups = parts.flatMap(([name, part]) => groupsOf(part, name, random));
  const pairs = random.shuffled(groups).flat();
  const strays = random.some(0, 2, (index) => {
    const start = random.oneIn(2) ? random.pick(pairs)[0] : '';
    return [start + random.text(0, 5, KEY_PIECES), `stray${index}`];
  });
  return { root: { sort: 'struct', parts }, pairs, strays };
}

/** A dict has its keys in the order in which they came, which is random here. */
function sorted(value) {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(sorted);
  demand('a prototype was changed', Object.getPrototypeOf(value) === Object.prototype, value);
  return Object.keys(value)
    .sort()
    .map((key) => ({ key, value: sorted(value[key]) }));
}

function textsIn(value): string[] {
  return typeof value === 'string' ? [value] : Object.values(value).flatMap(textsIn);
}

function check({ root, pairs, strays }) {
  const Form = formOf(shapeOf(root));
  const clean = s.conform(Form, new URLSearchParams(pairs));
  demand('well-formed keys are refused', clean.isOk(), inFull(clean));
  demandSame('the value', sorted(clean.value), sorted(valueIn(root)));

  // Whatever the keys, no value is lost: the structs are strict, and `json` takes everything.
  const all = [...pairs, ...strays];
  const [result, anything] = [Form, formOf(s.dict(s.json()))].map((shape) =>
    s.conform(shape, new URLSearchParams(all)),
  );
  demand('json refuses some keys', anything.isOk(), inFull(anything));
  for (const each of [result, anything].filter((one) => one.isOk())) {
    sorted(each.value);
    demandSame('the texts', textsIn(each.value).sort(), all.map(([, text]) => text).sort());
  }
  const crashes = result.isErr() && result.error.issues.some(({ code }) => code === 'callback');
  demand('reading threw', !crashes, inFull(result));
  demandSame("Object.prototype's keys", Object.keys(Object.prototype), []);
  return verdictOn([result]);
}

/** The keys of a form: every spelling reads as its value, and stray keys lose and pollute nothing. */
export const form: Target<ReturnType<typeof generate>> = { generate, check };
