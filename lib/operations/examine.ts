import { Runner, type Outcome } from '../engine/runner.js';
import { nodeOf } from '../interpreter/node.js';
import { Scope } from '../interpreter/scope.js';
import type { Context } from '../model/context.js';
import { settingsOf, type Options, type Settings } from '../model/settings.js';
import type { Shape } from '../model/shape.js';
import type { RichType } from '../model/traits.js';
import type { UnknownRecord } from '../values/brands.js';

/**
 * A struct that encloses a value: the fields declared before the value, and the name that leads to
 * it.
 */
export interface Surrounding {
  readonly earlier: UnknownRecord;
  readonly name: string;
}

/** Wraps the context that a callback receives, to observe what it reads. */
export type Observer = (context: Context) => Context;

class ObservedScope extends Scope {
  constructor(readonly observe: Observer) {
    super();
  }

  override context(): Context {
    return this.observe(super.context());
  }
}

/** The position of a value in a record. */
export interface ValueLocation {
  /** How many containers are around it. */
  readonly depth: number;
  /** The structs among them, outermost first. */
  readonly surroundings: readonly Surrounding[];
}

/** The settings of a guard on this shape. */
export function guardSettingsOf(shape: Shape, options: Options | undefined): Settings {
  return settingsOf('guard', options, nodeOf(shape).settings);
}

/** Validates a value inside a record as `assert` does, and returns a copy. */
export function examine(
  shape: Shape,
  value: unknown,
  { depth, surroundings }: ValueLocation,
  call: Settings,
  observe: Observer,
): Outcome {
  const settings = { ...call, defaults: false, asIs: true };
  const runner = new Runner(nodeOf(shape), 'copy', settings);
  const walk = runner.newWalk();
  walk.depth = depth;
  walk.scope &&= new ObservedScope(observe);
  for (const { earlier, name } of surroundings) {
    const frame = walk.scope?.open('struct', earlier);
    if (frame) Object.assign(frame, { key: name, name, isLinked: true });
  }
  return runner.runWith(walk, value);
}

/** The type of a shape's rich values, if it has one and does not leave that to another shape. */
export function richTypeOf(shape: Shape): RichType | undefined {
  return nodeOf(shape).kind.richType;
}
