import type { Path } from '../errors/issue.js';
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';

/** Where a value stands, for a `check` or a `dynamic` field. */
export interface Context {
  /** The rich values of the fields declared before this one, in the nearest struct. */
  readonly parent: Readonly<Record<string, unknown>>;
  /** The same for the outermost struct, with the levels that lead here. */
  readonly root: Readonly<Record<string, unknown>>;
  /** The path of the value, as the input spells it. */
  readonly path: Path;
}

/** The sorts of container. */
export type Holder = 'struct' | 'dict' | 'list';

/** A container that the walk is inside. */
export interface Frame {
  readonly holder: Holder;
  /** The rich values of its parts so far. */
  readonly rich: UnknownRecord;
  /** One of its parts has failed. */
  isBad?: boolean;
  /** The part being visited: as the input spells it, and as the rich value will. */
  key?: string | number;
  name?: string | number;
}

function isStruct(frame: Frame): boolean {
  return frame.holder === 'struct';
}

/** The rich values that a walk has passed. Kept beside its output, which may be simple values. */
export class Scope {
  /** While simplifying: the rich form of the value that was finished last. */
  declare rich: unknown;
  /** A callback has asked for `parent` or `root`. */
  declare consulted: boolean;
  /** Values that have passed their checks are being walked again, so the checks stay out of it. */
  declare isMuted?: boolean;
  /** A default is being tried where it is written, with no record around it. */
  declare isRehearsal?: boolean;
  /** The containers around the present value, outermost first. */
  readonly frames: Frame[] = [];

  /** Runs a container's step inside a frame of its own. */
  within(holder: Holder, run: () => unknown): unknown {
    const rich = (holder === 'list' ? [] : {}) as UnknownRecord;
    const outer = this.frames.at(-1);
    // While it is unfinished, `root` must lead to it.
    if (outer) put(outer.rich, outer.name as string, rich);
    this.frames.push({ holder, rich });
    const output = run();
    this.frames.pop();
    if (outer) Reflect.deleteProperty(outer.rich, outer.name as string);
    this.rich = rich;
    return output;
  }

  /** Might `parent` or `root` lack a field? */
  hasGaps(): boolean {
    return this.isRehearsal ?? this.frames.some((frame) => frame.isBad && isStruct(frame));
  }

  /** What a callback is told. Each part is worked out only if it is read. */
  context(): Context {
    const { frames } = this;
    const consult = (frame?: Frame): UnknownRecord => {
      this.consulted = true;
      return frame?.rich ?? {};
    };
    this.consulted = false;
    return {
      get parent() {
        return consult(frames.findLast(isStruct));
      },
      get root() {
        return consult(frames.find(isStruct));
      },
      get path() {
        return frames.map((frame) => frame.key as string);
      },
    };
  }
}
