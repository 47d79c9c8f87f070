import { Problem } from '../errors/problem.js';
import { isObject, isPlainObject, type UnknownRecord } from '../values/brands.js';
import { isNumberText } from '../values/number-text.js';
import { put, recordOfSize } from '../values/own-keys.js';
import { guardExpansion } from './recursion.js';
import { FAILED, type Step, type Walk } from './walk.js';

/** The problem for a value that must be JSON and is not. */
export const NOT_JSON = /* @__PURE__ */ new Problem('type', {
  expected: 'a value that JSON can represent exactly',
  params: { kind: 'json' },
});

/**
 * The step that copies arrays and plain objects within the walk's limits. `leaf` handles every
 * other value.
 */
export function treeCopier(leaf: Step): Step {
  const level: Step = (input, walk) => copyLevel(input, walk, level, leaf);
  return (input, walk) =>
    isObject(input) ? guardExpansion(level, input, walk) : leaf(input, walk);
}

function copyLevel(input: unknown, walk: Walk, level: Step, leaf: Step): unknown {
  const isList = Array.isArray(input);
  if (!isList && !isPlainObject(input)) return leaf(input, walk);
  const keys = isList ? undefined : Object.keys(input);
  const { length } = keys ?? (input as unknown[]);
  if (!walk.enter(length)) return FAILED;

  const output = (isList ? Array(length) : recordOfSize(length)) as UnknownRecord;
  let mark = walk.faults.length;
  let failed = false;
  for (let index = 0; index < length && !walk.halted; index++) {
    const key = keys?.[index];
    const step = key === undefined ? index : walk.secret ? '*' : key;
    try {
      const value = (input as UnknownRecord)[key ?? index];
      if (value === undefined && !isList) continue;
      const copy = isObject(value) ? guardExpansion(level, value, walk) : leaf(value, walk);
      if (copy === FAILED) {
        failed = true;
        mark = walk.locate(mark, step);
      } else if (key === undefined) output[index] = copy;
      else put(output, key, copy);
    } catch (thrown) {
      return walk.crash(thrown, step);
    }
  }
  walk.leave();
  return failed ? FAILED : output;
}

function jsonLeaf(input: unknown, walk: Walk): unknown {
  const type = typeof input;
  if (input === null || type === 'string' || type === 'boolean' || Number.isFinite(input)) {
    return input;
  }
  return (isNumberText(input) ? input.exact() : undefined) ?? walk.refuse(NOT_JSON, input);
}

/** Copies a JSON value, and fails on anything else. */
export const copyJson: Step = /* @__PURE__ */ treeCopier(jsonLeaf);
