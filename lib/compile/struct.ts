import { code, constant, type Code } from '../core/code.js';
import type { Node } from '../core/node.js';
import type { Plan } from '../core/plan.js';
import type { Step, Walk } from '../core/walk.js';
import type { Problem } from '../errors/problem.js';
import { type UnknownRecord } from '../values/brands.js';
import { emitContainer, emitPart, unlessRecord } from './container.js';

/** A struct's member, as one direction sees it. */
export interface Slot {
  readonly node: Node;
  readonly name: string;
  /** Its key in the input, and in the output. */
  readonly from: string;
  readonly to: string;
  readonly mayBeAbsent: boolean;
  /** `Object.prototype` has one of those keys, so plain access will not do. */
  readonly isOdd: boolean;
  /** A discriminator has read this key already, and found this. */
  readonly tag: string | undefined;
}

/** A struct, as both engines run it in one direction. */
export interface StructWork {
  readonly slots: readonly Slot[];
  readonly refusal: Problem;
  /** Deals with failure and unknown keys, leaves the struct, and gives the step's result. */
  readonly finish: (
    input: UnknownRecord,
    output: UnknownRecord,
    bad: boolean,
    start: number,
    walk: Walk,
  ) => unknown;
  /** Set by `strict` and `loose`. */
  readonly policy: string | undefined;
}

/** Generates a struct's step: each key is read by name, and the output is one literal. */
export function emitStruct({ slots, refusal, finish, policy }: StructWork, plan: Plan): Step {
  const parts: Code[] = [];
  // The literal holds the members up to the first that may be absent; the rest follow in order.
  const literal: Code[] = [];
  const stores: Code[] = [];
  slots.forEach(({ node, from, to, tag, mayBeAbsent }, index) => {
    const value = code`v${index}`;

    parts.push(code`
      key = ${from};
      var ${value} = ${tag ?? code`input[${from}]`};${emitPart(node, plan.step(node), value)}`);
    if (!mayBeAbsent && stores.length === 0) literal.push(code`${to}: ${value}, `);
    else stores.push(code`if (${value} !== undefined) output[${to}] = ${value};`);
  });
  return emitContainer({
    unless: unlessRecord,
    refusal,
    size: code`size = ${slots.length}`,
    setUp: [],
    parts,
    finish: code`const output = { ${literal} }; ${stores}
      if (bad || ${policy ?? code`walk.watchesKeys`}) return ${constant(code`finish`, finish)}(input, output, bad, start, walk);
      walk.leave();
      return output;`,
  });
}
