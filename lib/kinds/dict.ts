import { emitDict, type DictWork } from '../compile/dict.js';
import { LENGTH_OPTIONS, lengthConstraints, type LengthOptions } from '../constraints/length.js';
import { withConstraints } from '../core/constraint.js';
import type { FieldWith, OptionsArgument } from '../core/field-types.js';
import { factory } from '../core/field.js';
import { SHAPE, type Node } from '../core/node.js';
import type { Plan } from '../core/plan.js';
import type { Infer, Input, Shape, Simple } from '../core/shape.js';
import { FAILED, type Step } from '../core/walk.js';
import { NOT_RECORD } from '../errors/not-record.js';
import { preview } from '../errors/preview.js';
import { wrongFormat } from '../errors/problem.js';
import { isRecord, type UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { visitPresent } from './items.js';
import { presentNode } from './parts.js';

/** The options of a `dict`. Its length is the number of its keys. */
export interface DictOptions<Keys extends Shape = Shape> extends LengthOptions {
  /** Must take each key. The key itself stays as it is. */
  readonly keys?: Keys | undefined;
}

/** Keys that are listed need not all be there. */
type Dict<Keys extends Shape, Value> = [Infer<Keys>] extends [string | number]
  ? [Keys] extends [never]
    ? Record<string, Value>
    : string extends Infer<Keys>
      ? Record<string, Value>
      : number extends Infer<Keys>
        ? Record<number, Value>
        : { [Key in Infer<Keys> & (string | number)]?: Value }
  : Record<string, Value>;

/** The field that `dict` makes. */
export interface DictField<
  Value extends Shape,
  Keys extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<
  Dict<Keys, Infer<Value>>,
  Dict<Keys, Simple<Value>>,
  Dict<Keys, Input<Value>>,
  Name,
  O
> {
  readonly value: Value;
  readonly keys?: Keys;
}

type OptionsFor<Value extends Shape, Keys extends Shape, O> = DictOptions<Keys> &
  OptionsArgument<
    O,
    Dict<Keys, Infer<Value>>,
    Dict<Keys, Simple<Value>>,
    Dict<Keys, Input<Value>>,
    DictOptions
  >;

interface DictFactory {
  <const Name extends string, Value extends Shape, Keys extends Shape = never, const O = object>(
    name: Name,
    value: Value,
    options?: OptionsFor<Value, Keys, O>,
  ): DictField<Value, Keys, Name, O>;
  <Value extends Shape, Keys extends Shape = never, const O = object>(
    value: Value,
    options?: OptionsFor<Value, Keys, O>,
  ): DictField<Value, Keys, undefined, O>;
}

/** A key is text in every direction, so it is always read, and reading it is no coercion. */
function keyTest(keys: Node, plan: Plan): NonNullable<DictWork['takesKey']> {
  const read = plan.turned('conform').step(keys);
  return (key, shown, walk) => {
    const { coerce, adjusted, waiting } = walk;
    const mark = walk.faults.length;
    const frame = plan.scoped && walk.scope?.frames.at(-1);
    if (frame) Object.assign(frame, { key: shown, name: key });
    walk.coerce = true;
    if (plan.direction !== 'conform') walk.waiting = [];
    let value = read(key, walk);
    Object.assign(walk, { coerce, adjusted, waiting });
    // "01" must not pass for 1, or two keys would be one.
    const text =
      typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
        ? String(value)
        : key.trim();
    if (value !== FAILED && text !== key) {
      value = walk.fail(
        wrongFormat('a key as it is written').with({ quote: `write ${preview(text)}` }),
        key,
      );
    }
    walk.locate(mark, shown);
    return value !== FAILED;
  };
}

function interpret({ value, refusal, takesKey, hidesKeys }: DictWork, plan: Plan): Step {
  const visit = visitPresent(value, plan);
  return (input, walk) => {
    if (!isRecord(input)) return walk.refuse(refusal, input);
    const keys = Object.keys(input);
    if (!walk.enter(keys.length)) return FAILED;
    const output: UnknownRecord = {};
    let bad = false;
    for (const key of keys) {
      const shown = walk.secret || hidesKeys ? '*' : key;
      try {
        const given = input[key];
        if (given === undefined) continue;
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

/** A record with any keys, whose values all have one shape. */
export const dict: DictFactory = /* @__PURE__ */ factory<DictOptions & { value: Shape }>({
  kind: 'dict',
  parts: { value: SHAPE },
  options: { ...LENGTH_OPTIONS, keys: SHAPE },
  build(declared, where) {
    const value = presentNode(declared.value, where, 'a value');
    const keys = declared.keys && presentNode(declared.keys, where, 'a key');
    const constraints = lengthConstraints(
      declared,
      where,
      'key',
      (record: object, limit) => Object.keys(record).length - limit,
    );
    return {
      expected: 'an object',
      parts: () => (keys ? [keys, value] : [value]),
      step(plan) {
        const work = {
          value,
          refusal: NOT_RECORD,
          takesKey: keys && keyTest(keys, plan),
          hidesKeys: !!keys?.holdsSecret,
        };
        const step = plan.container(
          'dict',
          () => interpret(work, plan),
          () => emitDict(work, plan),
        );
        return withConstraints(step, constraints);
      },
    };
  },
});
