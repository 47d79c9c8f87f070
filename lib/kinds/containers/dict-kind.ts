import { code, constant, type Code } from '../../compiler/code.js';
import {
  ContainerCode,
  emitItem,
  emitKeptKey,
  emitOutput,
  recordTest,
} from '../../compiler/container.js';
import type { Inline, Kind } from '../../compiler/kind.js';
import { passesAll } from '../../compiler/scalar.js';
import { withWalk, type Site } from '../../compiler/site.js';
import { NOT_RECORD } from '../../errors/not-record.js';
import { preview } from '../../errors/preview.js';
import { wrongFormat, wrongType } from '../../errors/problem.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { visitPresent, withFrame } from '../../interpreter/visit.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import { isRecord, type UnknownRecord } from '../../values/brands.js';
import { hasHiddenData } from '../../values/hidden-data.js';
import { put } from '../../values/own-keys.js';

const HIDDEN_DATA = /* @__PURE__ */ wrongType(
  'an object whose data is in its own properties',
  'copy the data to a plain object, or use a structDef, which reads getters',
);

/** An object's keys are always text, so parsing them does not count as coercion. */
export function parsingKeys(step: Step): Step {
  return (input, walk) => {
    const { coerce, coerced } = walk;
    walk.coerce = true;
    const output = step(input, walk);
    Object.assign(walk, { coerce, coerced });
    return output;
  };
}

/** Validates a key. Its faults get `shown` as their path. */
type KeyTest = (key: string, shown: string, walk: Walk) => boolean;

/** A key is a string in every direction, so it is always parsed. */
function keyTest(keys: Node, plan: Plan): KeyTest {
  const read = parsingKeys(plan.with({ direction: 'conform' }).step(keys));
  const { passes } = keys;
  return (key, shown, walk) => {
    if (passes?.every((test) => test(key))) return true;
    const { asyncChecks } = walk;
    const mark = walk.faults.length;
    const frame = plan.scoped && walk.scope?.frames.at(-1);
    if (frame) Object.assign(frame, { key: shown, name: key });
    if (plan.direction !== 'conform') walk.asyncChecks = [];
    let value = read(key, walk);
    walk.asyncChecks = asyncChecks;
    // "01" must not be accepted as 1, or two keys would collide.
    const text =
      typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
        ? String(value)
        : key.trim();
    if (value !== FAILED && text !== key) {
      value = walk.fail(
        wrongFormat('a key in canonical form').with({ quote: `write ${preview(text)}` }),
        key,
      );
    }
    walk.locate(mark, shown, keys);
    return value !== FAILED;
  };
}

function dictStep(value: Node, keyShape: Node | undefined, plan: Plan): Step {
  const takesKey = keyShape && keyTest(keyShape, plan);
  const hidesKeys = keyShape?.holdsSecret;
  const visit = visitPresent(value, plan);
  return (input, walk) => {
    if (!isRecord(input)) {
      // PHP writes an empty associative array as `[]`.
      const isEmpty =
        plan.direction === 'conform' && walk.coerce && Array.isArray(input) && input.length === 0;
      if (!isEmpty) return walk.refuse(NOT_RECORD, input);
      walk.coerced = true;
      return {};
    }
    if (hasHiddenData(input)) return walk.fail(HIDDEN_DATA, input);
    const keys = Object.keys(input);
    if (!walk.enter(keys.length)) return FAILED;
    const output: UnknownRecord = {};
    let bad = false;
    for (const key of keys) {
      const shown = walk.secret || hidesKeys ? '*' : key;
      try {
        const given = input[key];
        if (given === undefined) continue;
        if (walk.retention) walk.retention.keptKeys++;
        const item =
          takesKey?.(key, shown, walk) === false ? FAILED : visit(given, walk, shown, key);
        if (item === FAILED) bad = true;
        else put(output, key, item);
      } catch (thrown) {
        return walk.crash(thrown, shown);
      }
      if (walk.halted) break;
    }
    walk.leave();
    return bad ? FAILED : output;
  };
}

function emitDict(value: Node, keyShape: Node | undefined, site: Site): Inline {
  const { value: input, unit, plan, discards } = site;
  const container = new ContainerCode('dict', site);
  const { key } = container;
  const { setUp, isPlain } = recordTest(site);
  const names = unit.name(code`names`);
  const name = unit.name(code`name`);
  const item = unit.name(code`item`);
  const output = unit.name(code`output`);
  const isValid = unit.name(code`isValid`);

  const testKey = (keys: Node): Code => {
    const test = code`const ${isValid} = ${constant(code`takesKey`, keyTest(keys, plan))}(${name}, ${key}, walk);`;
    return code`
      if (!(${keys.passes ? passesAll(keys.passes, name) : code`false`})) {${withWalk(container.inside, test)}
        if (!${isValid}) {${container.fail(() => code`walk.faults.length`)} continue;}
      }`;
  };
  return container.inline({
    setUp: code`${setUp} let ${names};`,
    takes: code`${isPlain} && (${names} = Object.keys(${input}))`,
    size: code`${names}.length`,
    start: code`const ${output} = {};`,
    parts: code`
      for (const ${name} of ${names}) {
        ${key} = ${keyShape?.holdsSecret ? code`true` : code`secret`} ? "*" : ${name};
        let ${item} = ${input}[${name}];
        if (${item} === undefined) continue;${emitKeptKey(item, site)}${keyShape && testKey(keyShape)}${emitItem(container, value, item, name)}
        ${!discards && code`${constant(code`put`, put)}(${output}, ${name}, ${item});`}
      }`,
    finish: emitOutput(container, output),
  });
}

/** The kind of a record with arbitrary keys, or with the keys that `keys` accepts. */
export function dictKind(value: Node, keys: Node | undefined): Kind {
  return {
    expected: 'an object',
    richType: 'record',
    takesRecords: true,
    parts: () => (keys ? [keys, value] : [value]),
    step: (plan) => withFrame(dictStep(value, keys, plan), 'dict', plan),
    emit: (site) => emitDict(value, keys, site),
  };
}
