import type { Messages } from '../errors/issue.js';
import type { UnknownRecord } from '../values/brands.js';
import { countFrom, FLAG, FUNCTION, oneOf, readOptions, type Requirements } from './options.js';

/** What to do with a key that a struct does not declare. */
export type UnknownKeys = 'strip' | 'reject' | 'keep';

/** The options of one call. */
export interface Options {
  /** `false` turns type coercion off, so that `"7"` is not an `int`. Default `true`. */
  readonly coerce?: boolean | undefined;
  /**
   * Whether to strip, reject or keep (pass through) undeclared keys, at every depth. Default
   * `'strip'`.
   */
  readonly unknownKeys?: UnknownKeys | undefined;
  /**
   * Rejects text that would lose something by conversion: the leading zero of `"007"`, digits that a
   * double lacks, or time below a millisecond. Default `false`.
   */
  readonly lossless?: boolean | undefined;
  /** `false` does not fill in default values. Default `true`. */
  readonly defaults?: boolean | undefined;
  /** Validation stops after this many issues. Use 1 to fail fast (abort early). Default 100. */
  readonly maxIssues?: number | undefined;
  /** The maximum nesting depth, which also stops cyclic input. Default 256. */
  readonly maxDepth?: number | undefined;
  /** The maximum number of values visited in one call. Default 10,000,000. */
  readonly maxValues?: number | undefined;
  /**
   * An error map, to customise or translate messages: returns the message for an issue, or
   * `undefined` to keep the built-in one. A field's own `message` takes precedence.
   */
  readonly messages?: Messages | undefined;
}

/** The options of a call that writes JSON. `Omits` is the type of `omitDefaults`. */
export interface SimplifyOptions<
  Omits extends boolean | undefined = boolean | undefined,
> extends Options {
  /** Leaves out a field whose value equals its constant default. Default `false`. */
  readonly omitDefaults?: Omits | undefined;
}

/** The options of a call that runs async checks. */
export interface AsyncOptions extends Options {
  /**
   * The maximum number of async checks that run at once, or `Infinity`. The default is 64 in a
   * reader. Elsewhere, all the checks of one record run at once.
   */
  readonly concurrency?: number | undefined;
}

/** The options of a call that reads or writes a stream. */
export interface StreamOptions extends Options {
  /**
   * What happens when a callback throws or rejects: its record is an Err (`'err'`, the default), or
   * that Err also ends the stream (`'fatal'`).
   */
  readonly onThrow?: 'err' | 'fatal' | undefined;
}

/** The options of `conformAll` and `conformStream`, which the readers have too. */
export interface PipelineOptions extends AsyncOptions, StreamOptions {}

/** The options of one call, with defaults filled in. */
export type Settings = {
  readonly [Name in Exclude<keyof Options, 'messages'>]-?: NonNullable<Options[Name]>;
} & {
  readonly messages?: Messages | undefined;
  readonly concurrency?: AsyncOptions['concurrency'];
  readonly onThrow?: StreamOptions['onThrow'];
  readonly omitDefaults?: SimplifyOptions['omitDefaults'];
  /** Checks whether the value is already rich, with no conversion at all. */
  readonly asIs?: boolean;
  /** The operation takes no options, so a message must not suggest raising a limit on it. */
  readonly hasFixedLimits?: boolean;
};

/** The settings of a call that has no options. */
export const DEFAULTS: Settings = {
  coerce: true,
  unknownKeys: 'strip',
  lossless: false,
  defaults: true,
  maxIssues: 100,
  maxDepth: 256,
  maxValues: 10_000_000,
  messages: undefined,
};

/** The options that every operation has. */
export const CALL_OPTIONS: Requirements = {
  coerce: FLAG,
  unknownKeys: /* @__PURE__ */ oneOf('strip', 'reject', 'keep'),
  lossless: FLAG,
  defaults: FLAG,
  maxIssues: /* @__PURE__ */ countFrom(1),
  maxDepth: /* @__PURE__ */ countFrom(1),
  maxValues: /* @__PURE__ */ countFrom(1),
  messages: FUNCTION,
};

/** Validates `SimplifyOptions`. */
export const SIMPLIFY_OPTIONS: Requirements = { ...CALL_OPTIONS, omitDefaults: FLAG };

/** A call and not a spread, so that a bundler can drop a set that is not used. */
function withCallOptions(...sets: Requirements[]): Requirements {
  return Object.assign({}, CALL_OPTIONS, ...sets) as Requirements;
}

/** Validates `AsyncOptions`. */
export const ASYNC_OPTIONS: Requirements = /* @__PURE__ */ withCallOptions({
  concurrency: /* @__PURE__ */ countFrom(1),
});

/** Validates `StreamOptions`. */
export const STREAM_OPTIONS: Requirements = /* @__PURE__ */ withCallOptions({
  onThrow: /* @__PURE__ */ oneOf('err', 'fatal'),
});

/** Validates `PipelineOptions`. */
export const PIPELINE_OPTIONS: Requirements = /* @__PURE__ */ withCallOptions(
  ASYNC_OPTIONS,
  STREAM_OPTIONS,
);

/** A trie of validated options, with one option at each level. */
interface OptionsTrie {
  readonly name: string;
  readonly value: unknown;
  /** The first child of this node, and its next sibling. */
  more: OptionsTrie | undefined;
  readonly other: OptionsTrie | undefined;
  /** The settings for the options that end at this node. */
  settings: Settings | undefined;
}

/** A program uses few sets of options, but may create a new object for every call. */
const checked: OptionsTrie = {
  name: '',
  value: undefined,
  more: undefined,
  other: undefined,
  settings: undefined,
};

/** A limit may come from data, so the trie is cleared after this many sets. */
const MOST_REMEMBERED = 32;
let remembered = 0;

function stepFrom({ more }: OptionsTrie, name: string, value: unknown): OptionsTrie | undefined {
  let step = more;
  while (step !== undefined && (step.name !== name || step.value !== value)) step = step.other;
  return step;
}

function recall(options: UnknownRecord): Settings | undefined {
  let step: OptionsTrie | undefined = checked;
  for (const name in options) {
    if (!Object.prototype.hasOwnProperty.call(options, name)) return undefined;
    step = stepFrom(step, name, options[name]);
    if (step === undefined) return undefined;
  }
  return step.settings;
}

function remember(given: UnknownRecord, settings: Settings): void {
  if (++remembered % MOST_REMEMBERED === 0) checked.more = undefined;
  let step = checked;
  for (const [name, value] of Object.entries(given)) {
    step =
      stepFrom(step, name, value) ??
      (step.more = { name, value, more: undefined, other: step.more, settings: undefined });
  }
  if (step !== checked) step.settings = settings;
}

/** Validates a call's options, and fills in the others from `defaults`, which are its shape's. */
export function settingsOf(
  where: string,
  options: unknown,
  defaults: Settings,
  known = CALL_OPTIONS,
): Settings {
  if (options === undefined) return defaults;
  const isCached = defaults === DEFAULTS && (known === CALL_OPTIONS || known === SIMPLIFY_OPTIONS);
  return (
    (isCached && recall(options as UnknownRecord)) ||
    settingsWith(readOptions(where, options, known), defaults, isCached)
  );
}

function settingsWith(given: UnknownRecord, defaults: Settings, isCached: boolean): Settings {
  // A spread gives its objects several hidden classes, and each new one deoptimises the readers.
  const settings = Object.assign({}, defaults, given);
  // The trie holds only options that every operation has.
  if (isCached && !('omitDefaults' in given)) remember(given, settings);
  return settings;
}
