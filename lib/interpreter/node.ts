// The three things that every step is made from: a node, its kind, and a plan.
import type { Params } from '../errors/issue.js';
import { mayReadContext } from '../model/context.js';
import { BARE, hasHooks, type Definition } from '../model/definition.js';
import { demand } from '../model/options.js';
import type { Test } from '../model/scalar.js';
import { DEFAULTS, type Settings } from '../model/settings.js';
import { NODE, SHAPE } from '../model/shape.js';
import type { Traits } from '../model/traits.js';
import { paramsOf } from './issue-params.js';
import type { Step } from './walk.js';

/** Simple to rich, rich to simple, or rich to a validated copy. */
export type Direction = 'conform' | 'simplify' | 'copy';

/** One way to run shapes. It creates each shape's step once, and caches it. */
export interface Plan {
  readonly direction: Direction;
  /** Its steps are generated code. */
  readonly generated: boolean;
  /** Its steps keep the walk's scope up to date. */
  readonly scoped: boolean;
  /** It simplifies with the option `omitDefaults`. */
  readonly omitsDefaults?: boolean;
  /** The plan that differs from this one in these properties. */
  with(changes: Partial<Pick<Plan, 'direction' | 'generated' | 'scoped'>>): Plan;
  /** This plan on the best engine for a shape that is about to be used `uses` more times. */
  planFor(node: Node, uses: number): Plan;
  /** This plan, without a scope if the part needs none, and without `omitsDefaults` if it must write them. */
  forPart(node: Node): Plan;
  /** The step of a shape. */
  step(node: Node): Step;
}

/** What one kind of shape does. The options that all fields share are built around it. */
export interface InterpretedKind extends Traits {
  /**
   * Creates the step for a plan. The step must reject `undefined`, or pass it to an inner shape.
   */
  step(plan: Plan): Step;
  /** A value that passes all of these tests is returned unchanged, in every direction. */
  readonly passes?: readonly Test[] | undefined;
  /** The nodes directly inside it; `undefined` for one that is not known yet. */
  readonly parts?: () => readonly (Node | undefined)[];
  /** Whether its simple values might be read differently if defaults were left out of them. */
  readonly mustWriteDefaults?: () => boolean;
  /** Wraps this kind once the field's formats have been applied to it. */
  readonly aroundFormats?: ((formatted: InterpretedKind) => InterpretedKind) | undefined;
  /** The node that it merely wraps. */
  inner?(): Node | undefined;
  /** The node that conforms its input, if that may differ from `inner`. */
  readonly inputNode?: Node;
}

/** A definition together with the kind that runs it. */
export class Node {
  /** How often it has been used, up to the point where code is generated. */
  uses = 0;
  /** The engine keeps its runners here, by operation. */
  readonly runners: Record<Direction | 'stringify', object | undefined> = {
    conform: undefined,
    simplify: undefined,
    copy: undefined,
    stringify: undefined,
  };
  /** The settings of a call on this shape that has no options. A wrapper has those of its shape. */
  readonly settings: Settings;
  #params: Params | undefined;
  #needsScope: boolean | undefined;
  #callsBack: boolean | undefined;
  #holdsSecret: boolean | undefined;
  #isRestricted: boolean | undefined;

  constructor(
    readonly definition: Definition,
    readonly kind: InterpretedKind,
    /** Rebuilds the kind for a changed definition. */
    readonly build?: (definition: never, where: string) => InterpretedKind,
  ) {
    const { shape, '~settings': own } = definition;
    this.settings = own ?? (shape ? nodeOf(shape).settings : DEFAULTS);
  }

  /** The tests under which a value is returned unchanged, if there are any. */
  get passes(): readonly Test[] | undefined {
    const { read, write, check, checkAsync } = this.definition;
    return (read ?? write ?? check ?? checkAsync) ? undefined : this.kind.passes;
  }

  /** The `params` that describe this shape in the issues about its own value. */
  get params(): Params | undefined {
    // What a wrapper contains may not be known yet, as with `lazy`.
    return this.kind.inner ? paramsOf(this) : (this.#params ??= paramsOf(this));
  }

  /** Might a callback somewhere inside read its context? */
  get needsScope(): boolean {
    return (this.#needsScope ??= this.reaches(usesContext) ?? true);
  }

  /** Might user code be run somewhere inside? */
  get callsBack(): boolean {
    return (this.#callsBack ??= this.reaches(runsUserCode) ?? true);
  }

  /** Might a `secret` field be somewhere inside? */
  get holdsSecret(): boolean {
    this.#holdsSecret ??= this.reaches(
      ({ definition }) => definition.secret ?? definition.hidesSecret,
    );
    return this.#holdsSecret ?? false;
  }

  /** Is a `restricted` field known to be somewhere inside? */
  get isRestricted(): boolean | undefined {
    return (this.#isRestricted ??= this.reaches(({ definition }) => definition.restricted));
  }

  /**
   * Whether it or a shape inside it passes the test. `undefined` if a `lazy` is not yet resolvable.
   */
  reaches(test: (node: Node) => unknown): boolean | undefined {
    const found = new Set<Node | undefined>([this]);
    for (const node of found) {
      if (node && test(node)) return true;
      for (const part of node?.kind.parts?.() ?? []) found.add(part);
    }
    return found.has(undefined) ? undefined : false;
  }
}

function usesContext({ kind, definition: { check, checkAsync } }: Node): boolean {
  // The issue of an async check is added after the walk, so it always needs its path.
  return !!kind.needsScope || !!checkAsync || (!!check && mayReadContext(check));
}

function runsUserCode({ kind, definition }: Node): boolean {
  return !!kind.callsBack || hasHooks(definition) || typeof definition.default === 'function';
}

/** A node with no field options, through which one kind runs another on the plan's engine. */
export function bareNode(kind: InterpretedKind): Node {
  return new Node(BARE, kind);
}

/**
 * Shapes have many hidden classes, so V8 is slow to read their node. A loop reuses the same shape.
 */
let latestShape: unknown = {};
let latestNode: Node;

function findNode(shape: unknown, where: string): Node {
  const node = (shape as { [NODE]?: Node } | undefined)?.[NODE];
  if (node === undefined) demand(where, 'the shape', shape, SHAPE);
  latestShape = shape;
  return (latestNode = node as Node);
}

/** The node of a shape. Throws, naming the call `where`, if it is given something else. */
export function nodeOf(shape: unknown, where = 'structable'): Node {
  return shape === latestShape ? latestNode : findNode(shape, where);
}
