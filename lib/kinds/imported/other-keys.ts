import { nodeOf } from '../../interpreter/node.js';
import { FAILED } from '../../interpreter/walk.js';
import type { Shape, StructDef } from '../../model/shape.js';
import { isRecord, type UnknownRecord } from '../../values/brands.js';
import { put } from '../../values/own-keys.js';
import { wrapped } from './wrapping.js';

/**
 * A struct that also has a shape for each undeclared key. Its field names must equal their keys.
 */
export function withOtherKeys(struct: StructDef, shapeFor: (key: string) => Shape): Shape {
  const declared = new Set(struct.keys);
  return wrapped(struct, (inner, plan) => {
    const step = plan.step(inner);
    return (input, walk) => {
      if (!isRecord(input)) return step(input, walk);
      const entries = Object.entries(input).filter(([, value]) => value !== undefined);
      const others = entries.filter(([key]) => !declared.has(key));
      let output = step(Object.fromEntries(entries.filter(([key]) => declared.has(key))), walk);
      if (walk.halted || !walk.enter(others.length)) return FAILED;
      for (const [key, value] of others) {
        const mark = walk.faults.length;
        const node = nodeOf(shapeFor(key));
        const other = plan.step(node)(value, walk);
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
