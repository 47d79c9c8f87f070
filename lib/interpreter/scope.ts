import type { Context } from '../model/context.js';
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';

/** The types of container. */
export type FrameType = 'struct' | 'dict' | 'list';

/** A container that the walk is inside. */
export class Frame {
  /** One of its parts has failed. */
  isBad = false;
  /** The part being visited: its key in the input, and its name in the rich value. */
  key: string | number = '';
  name: string | number = '';
  /** The enclosing frame holds its unfinished value, so that it is reachable from `root`. */
  isLinked = false;

  constructor(
    readonly holder: FrameType,
    /** The rich values of its parts so far. */
    readonly rich: UnknownRecord,
  ) {}
}

function isStruct(frame: Frame): boolean {
  return frame.holder === 'struct';
}

/**
 * The rich values that a walk has visited. They are kept apart from its output, which may be
 * simple.
 */
export class Scope {
  /** While simplifying: the rich form of the value that was finished last. */
  rich: unknown = undefined;
  /** The latest callback has read `parent` or `root`. */
  consulted = false;
  /** A default is being validated at definition time, with no enclosing record. */
  isCheckingDefault = false;
  /** The containers around the current value, outermost first. */
  readonly frames: Frame[] = [];
  #context: Context | undefined;

  /** Enters a container. */
  open(holder: FrameType, rich = (holder === 'list' ? [] : {}) as UnknownRecord): Frame {
    const frame = new Frame(holder, rich);
    this.frames.push(frame);
    return frame;
  }

  /** Leaves the innermost container. */
  close(): void {
    const { rich, isLinked } = this.frames.pop() as Frame;
    const outer = isLinked && this.frames.at(-1);
    if (outer) Reflect.deleteProperty(outer.rich, outer.name);
    this.rich = rich;
  }

  /** Might `parent` or `root` lack a field? */
  hasGaps(): boolean {
    return this.isCheckingDefault || this.frames.some((frame) => frame.isBad && isStruct(frame));
  }

  /** The context for a callback. Each property is computed only if it is read. */
  context(): Context {
    this.consulted = false;
    return (this.#context ??= contextOf(this));
  }
}

function contextOf(scope: Scope): Context {
  const { frames } = scope;
  const consult = (index: number): UnknownRecord => {
    scope.consulted = true;
    if (index < 0) return {};
    linkFrom(frames, index);
    return (frames[index] as Frame).rich;
  };
  return {
    get parent() {
      return consult(frames.findLastIndex(isStruct));
    },
    get root() {
      return consult(frames.findIndex(isStruct));
    },
    get path() {
      return frames.map(({ key }) => key);
    },
  };
}

/** Links each unfinished container below the frame at `index` into its parent. */
function linkFrom(frames: readonly Frame[], index: number): void {
  for (let inner = index + 1; inner < frames.length; inner++) {
    const frame = frames[inner] as Frame;
    const outer = frames[inner - 1] as Frame;
    if (!frame.isLinked) put(outer.rich, outer.name, frame.rich);
    frame.isLinked = true;
  }
}
