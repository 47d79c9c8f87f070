import type { Node } from '../../interpreter/node.js';
import { FAILED } from '../../interpreter/walk.js';
import type { Shape, StructDef } from '../../model/shape.js';
import { isRecord, type UnknownRecord } from '../../values/brands.js';
import { get, put } from '../../values/own-keys.js';
import { remembering } from '../../values/remembering.js';
import { ruleRunner, type WireRule } from './wire-rule.js';
import { wrapped } from './wrapping.js';

/** Returns the index of the shape of an undeclared key's value, and any further rules for it. */
export type OtherKeys = (key: string) => readonly [index: number, rules: readonly WireRule[]];

/**
 * A struct that also has a shape for each undeclared key. Its field names must equal their keys.
 */
export function withOtherKeys(
  struct: StructDef,
  otherShapes: readonly Shape[],
  shapeFor: OtherKeys,
): Shape {
  const declared = new Set(struct.keys);
  return wrapped({ shape: struct, otherShapes }, ([inner, ...otherNodes], plan) => {
    const step = plan.step(inner);
    const stepOf = remembering((node: Node) => ruleRunner(node, plan));
    return (input, walk) => {
      if (!isRecord(input)) return step(input, walk);
      const entriesAt = (keys: readonly string[]): (readonly [string, unknown])[] =>
        keys
          .map((key) => [key, get(input, key)] as const)
          .filter(([, value]) => value !== undefined);
      const others = entriesAt(Object.keys(input).filter((key) => !declared.has(key)));
      let output = step(Object.fromEntries(entriesAt(struct.keys)), walk);
      if (walk.halted || !walk.enter(others.length)) return FAILED;
      if (walk.retention) walk.retention.keptKeys += others.length;
      for (const [key, value] of others) {
        const mark = walk.faults.length;
        const [index, rules] = shapeFor(key);
        const node = otherNodes[index] as Node;
        const other = stepOf(node)(value, walk, rules);
        if (other === FAILED) {
          walk.locate(mark, walk.secret ? '*' : key, node);
          output = FAILED;
        } else if (output !== FAILED) put(output as UnknownRecord, key, other);
        if (walk.halted as boolean) break;
      }
      walk.leave();
      if (walk.scope) walk.scope.rich = input;
      return output;
    };
  });
}
