import { Fault, thrownFault, type Subject } from '../errors/fault.js';
import { messageOf } from '../errors/preview.js';
import { pastLimit, Problem } from '../errors/problem.js';
import { StructError } from '../errors/struct-error.js';
import type { Settings } from '../model/settings.js';
import type { Scope } from './scope.js';

/** What a step gives in place of a value once it has told the walk why. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol.for('structable.failed');

/** The type of the failure mark. */
export type Failed = typeof FAILED;

/** Takes one value through one shape. Gives the output, `undefined` if absent, or `FAILED`. */
export type Step = (input: unknown, walk: Walk) => unknown;

/** A step that is made on its first call, so that making it costs no time or stack until then. */
export function deferredStep(make: () => Step): Step {
  let step: Step | undefined;
  return (input, walk) => (step ??= make())(input, walk);
}

/** A try whose faults may be taken back: a union's member, or an item that may be dropped. */
export interface Trial {
  /** Is it lost already? Then going deeper would only multiply a union's work. */
  skips(): boolean;
  /** It was lost, so some container was not looked into. */
  incomplete: boolean;
}

/** The state of one call: its settings, how far it has come, and what has gone wrong. */
export class Walk {
  readonly faults: Fault[] = [];
  depth = 0;
  values = 0;
  /** Nothing more is to be visited. */
  halted = false;
  settings!: Settings;
  coerce!: boolean;
  maxIssues!: number;
  /** Structs must look at the keys that they do not declare. */
  watchesKeys!: boolean;
  /** Something was coerced, dropped or filled in. A union prefers a member that needs none. */
  adjusted = false;
  /** An object was read as the value that it wraps. A union prefers a member that takes the object. */
  unwrapped = false;
  /** How many unknown keys a trial has left out. */
  leftOut = 0;
  /** The walk is inside a `secret` field. */
  secret = false;
  trial: Trial | undefined = undefined;
  /** The rich values so far; kept only for a shape whose callbacks may ask for them. */
  scope: Scope | undefined = undefined;
  /** Values that have passed their checks are being walked again. */
  skipsChecks = false;
  /** Checks to run once all else is valid; set only by an async caller. */
  asyncChecks: (() => Promise<Fault | undefined>)[] | undefined = undefined;
  /** Declared order for the objects that cannot keep it; set only by a caller that writes text. */
  keyOrder: Map<object, readonly string[]> | undefined = undefined;
  /** Gives input as a callback may see it; set only where the input holds `NumberText`. */
  forCallback: ((input: unknown, walk: Walk, kind?: string) => unknown) | undefined = undefined;

  constructor(settings: Settings) {
    this.configure(settings);
  }

  /** Sets the options of the call. */
  configure(settings: Settings): void {
    this.settings = settings;
    this.coerce = settings.coerce;
    this.maxIssues = settings.maxIssues;
    this.watchesKeys = settings.unknownKeys !== 'strip';
  }

  /** Goes one level down, into a container of `size` values. If it may not, the step has failed. */
  enter(size: number): boolean {
    if (this.trial?.skips()) return false;
    if (++this.depth <= this.settings.maxDepth) return this.count(size);
    return this.#exceed('maxDepth');
  }

  /** Would `enter` succeed? */
  hasRoomFor(size: number): boolean {
    const { maxDepth, maxValues } = this.settings;
    return !this.trial?.skips() && this.depth < maxDepth && this.values + size <= maxValues;
  }

  /** Comes back up from a container. */
  leave(): void {
    this.depth--;
  }

  /** Counts values towards `maxValues`. If they are too many, the step has failed. */
  count(values: number): boolean {
    return (this.values += values) <= this.settings.maxValues || this.#exceed('maxValues');
  }

  /** Records a fault. */
  add(fault: Fault): Failed {
    if (!this.halted && this.faults.push(fault) >= this.maxIssues) this.halted = true;
    return FAILED;
  }

  /** Records a problem, and the value that has it if that is worth showing. */
  fail(problem: Problem, input?: unknown): Failed {
    return this.add(new Fault(problem, input, this.secret));
  }

  /** Records that a kind does not take this input. One that is absent is missing, not wrong. */
  refuse(problem: Problem, input: unknown): Failed {
    const { expected } = problem.details;
    return this.fail(
      input === undefined ? new Problem('missing', { text: 'missing', expected }) : problem,
      input,
    );
  }

  /** Records an exception: from a user's code, or from a full stack. */
  threw(culprit: string, thrown: unknown): Failed {
    // No RegExp here: V8 ends the process if the stack runs out while it compiles one.
    if (
      ['call stack size', 'too much recursion'].some((words) => messageOf(thrown).includes(words))
    ) {
      this.#exceed('maxDepth', 'nested too deeply for the call stack');
      return FAILED;
    }
    return this.add(thrownFault(culprit, thrown, this.secret));
  }

  /** Ends the walk at an exception from reading the input. */
  crash(thrown: unknown, key?: string | number): Failed {
    const mark = this.faults.length;
    this.threw('a getter or proxy', thrown);
    this.halted = true;
    if (key !== undefined) this.locate(mark, key);
    return FAILED;
  }

  /** Notes the shape of the value at hand, on those faults from `mark` on that are about that value. */
  attribute(mark: number, subject: Subject | undefined): void {
    const { faults } = this;
    for (let index = mark; index < faults.length; index++) {
      const fault = faults[index] as Fault;
      if (fault.steps.length === 0) fault.subject ??= subject;
    }
  }

  /** The same, and then puts that value's key in front of all their paths. Gives the next mark. */
  locate(mark: number, key: string | number, subject?: Subject): number {
    const { faults } = this;
    this.attribute(mark, subject);
    while (mark < faults.length) faults[mark++]?.steps.push(key);
    return faults.length;
  }

  /** The error for the faults so far. `root` is the shape of the whole input. */
  toError(root?: Subject): StructError {
    const { faults } = this;
    const { messages } = this.settings;
    this.attribute(0, root);
    return new StructError(() => faults.map((fault) => fault.toIssue(messages)), {
      truncated: this.halted,
      cause: faults.find((fault) => fault.cause !== undefined && !fault.secret)?.cause,
    });
  }

  #exceed(limit: 'maxDepth' | 'maxValues', text?: string): false {
    const setting = this.settings[limit];
    const things = limit === 'maxDepth' ? 'levels' : 'values';
    const fix = this.settings.hasFixedLimits
      ? `validate with simplify and a higher ${limit}`
      : `raise ${limit}`;
    text ??= `more than ${setting} ${things}; look for a cycle, or ${fix}`;
    this.fail(pastLimit(limit, setting, text));
    this.halted = true;
    return false;
  }
}
