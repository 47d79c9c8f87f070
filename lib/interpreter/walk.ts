import { Fault, isThrown, thrownFault, type Subject } from '../errors/fault.js';
import type { Hint } from '../errors/hint.js';
import type { Issue, MessageStyle } from '../errors/issue.js';
import { pastLimit, Problem } from '../errors/problem.js';
import { StructError } from '../errors/struct-error.js';
import type { Settings } from '../model/settings.js';
import type { Traits } from '../model/traits.js';
import { isStackOverflow } from '../values/brands.js';
import type { Retention } from './retention.js';
import type { Scope } from './scope.js';

/** The sentinel that a step returns instead of a value, after recording a fault in the walk. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol.for('structable.failed');

/** The type of the failure sentinel. */
export type Failed = typeof FAILED;

/** Runs one shape on one value. Returns the output, `undefined` if absent, or `FAILED`. */
export type Step = (input: unknown, walk: Walk) => unknown;

/** A step that is created on its first call, so that it costs no time or stack until then. */
export function deferredStep(make: () => Step): Step {
  let step: Step | undefined;
  return (input, walk) => (step ??= make())(input, walk);
}

/** A `checkAsync` that is bound to its value. It resolves to its fault, if any, and never rejects. */
export type AsyncCheck = () => Promise<Fault | undefined>;

/** An attempt whose faults may be rolled back: a union's member, or an item that may be dropped. */
export interface Trial {
  /**
   * Whether the trial has already failed. If so, going deeper would only multiply a union's work.
   */
  skips(): boolean;
  /** A container was skipped because the trial had already failed. */
  incomplete: boolean;
  /** Its step is still running. */
  isOpen: boolean;
  /** The trial that has accepted its outcome. */
  parent: Trial | undefined;
}

/** What the trials inside one outermost union have in common. */
export interface SharedByTrials {
  /** The keys of a record. */
  keysOf(record: object): string[];
}

/** The state of one call: its settings, its progress and its faults. */
export class Walk {
  readonly faults: Fault[] = [];
  depth = 0;
  values = 0;
  /** `values` less this is the size of the output: a discarded trial adds to it, and a reused one subtracts. */
  discarded = 0;
  /** Validation has stopped. */
  halted = false;
  settings!: Settings;
  coerce!: boolean;
  maxIssues!: number;
  /** Structs must look at the keys that they do not declare. */
  watchesKeys!: boolean;
  /** Something was coerced. A union prefers a member that needs no coercion. */
  coerced = false;
  /** A default was filled in. */
  defaulted = false;
  /**
   * An object was read as the value that it wraps. A union prefers a member that accepts the
   * object.
   */
  unwrapped = false;
  /** The walk is inside a `secret` field. */
  secret = false;
  trial: Trial | undefined = undefined;
  /** Set inside a trial, except while a step runs on something other than the input. */
  retention: Retention | undefined = undefined;
  /** The outermost union keeps the outcomes of the trials inside it here. */
  trialCache: SharedByTrials | undefined = undefined;
  /** The outermost recursive step keeps its state here. */
  recursion: object | undefined = undefined;
  /** The rich values so far; kept only for a shape whose callbacks may ask for them. */
  scope: Scope | undefined = undefined;
  /** Values that have passed their checks are being walked again. */
  skipsChecks = false;
  /** Checks to run after all other validation has passed. Set only by an async caller. */
  asyncChecks: AsyncCheck[] | undefined = undefined;
  /**
   * The declared key order of objects that cannot preserve it. Set only by a caller that writes
   * text.
   */
  keyOrder: Map<object, readonly string[]> | undefined = undefined;
  /** Converts input for a callback. Set only if the input contains `NumberText`. */
  forCallback: ((input: unknown, walk: Walk, kind?: Traits) => unknown) | undefined = undefined;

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

  /**
   * Enters a container of `size` values. Returns `false`, and the step has failed, if a limit
   * forbids it.
   */
  enter(size: number): boolean {
    if (this.trial?.skips()) return false;
    if (++this.depth <= this.settings.maxDepth) return this.count(size);
    return this.#exceed('maxDepth');
  }

  /** Leaves a container. */
  leave(): void {
    this.depth--;
  }

  /**
   * Counts values towards `maxValues`. Returns `false`, and the step has failed, if there are too
   * many.
   */
  count(values: number): boolean {
    return (this.values += values) <= this.settings.maxValues || this.#exceed('maxValues');
  }

  /** Records a fault. */
  add(fault: Fault): Failed {
    if (!this.halted && this.faults.push(fault) >= this.maxIssues) this.halted = true;
    return FAILED;
  }

  /** Records a problem, and optionally the value to show in its message. */
  fail(problem: Problem, input?: unknown): Failed {
    return this.add(new Fault(problem, input, this.secret));
  }

  /** Records that a kind rejects this input. Absent input is reported as missing. */
  refuse(problem: Problem, input: unknown): Failed {
    const { expected } = problem.details;
    return this.fail(
      input === undefined ? new Problem('missing', { text: 'missing', expected }) : problem,
      input,
    );
  }

  /** Records an exception from user code or from a stack overflow. */
  threw(culprit: string, thrown: unknown): Failed {
    if (!isStackOverflow(thrown)) return this.add(thrownFault(culprit, thrown, this.secret));
    this.#exceed('maxDepth', 'nested too deeply for the call stack');
    return FAILED;
  }

  /** Ends the walk after an exception from reading the input. */
  crash(thrown: unknown, key?: string | number): Failed {
    const mark = this.faults.length;
    this.threw('a getter or proxy', thrown);
    this.halted = true;
    if (key !== undefined) this.locate(mark, key);
    return FAILED;
  }

  /** Sets the shape on the faults from `mark` on that are about the current value itself. */
  attribute(mark: number, subject: Subject | undefined): void {
    const { faults } = this;
    for (let index = mark; index < faults.length; index++) {
      const fault = faults[index] as Fault;
      if (fault.steps.length === 0) fault.subject ??= subject;
    }
  }

  /** Like `attribute`, and also prepends the value's key to their paths. Returns the next mark. */
  locate(mark: number, key: string | number, subject?: Subject): number {
    const { faults } = this;
    for (let index = mark; index < faults.length; index++) {
      const fault = faults[index] as Fault;
      if (fault.steps.push(key) === 1) fault.subject ??= subject;
    }
    return faults.length;
  }

  /** The error for the faults so far. `root` is the shape of the whole input. */
  toError(root?: Subject): StructError {
    const { faults } = this;
    const { messages, onThrow } = this.settings;
    this.attribute(0, root);
    const issuesIn = (style?: MessageStyle): Issue[] =>
      faults.map((fault) => fault.toIssue(messages, style));
    const error = new StructError(issuesIn, {
      truncated: this.halted,
      cause: faults.find((fault) => fault.cause !== undefined && !fault.secret)?.cause,
    });
    if (onThrow === 'fatal' && faults.some(isThrown)) error.fatal = true;
    return error;
  }

  #exceed(limit: 'maxDepth' | 'maxValues', text?: string): false {
    const setting = this.settings[limit];
    const things = limit === 'maxDepth' ? 'levels' : 'values';
    const fix = this.settings.hasFixedLimits
      ? `validate with simplify and a higher ${limit}`
      : `raise ${limit}`;
    const hint: Hint = { text: `look for a cycle, or ${fix}`, topic: 'limit', option: limit };
    this.fail(
      pastLimit(limit, setting, text ?? `more than ${setting} ${things}`, text ? '' : hint),
    );
    this.halted = true;
    return false;
  }
}
