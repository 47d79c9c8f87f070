import { countFrom, FLAG, oneOf, readOptions, type Requirements } from './options.js';

/** What to do with a key that a struct does not declare. */
export type UnknownKeys = 'strip' | 'reject' | 'keep';

/** The options of one call. */
export interface Options {
  /** `false` takes exact input only. Default `true`. */
  readonly coerce?: boolean | undefined;
  /** For the whole tree. Default `'strip'`. */
  readonly unknownKeys?: UnknownKeys | undefined;
  /** `false` fills nothing in. Default `true`. */
  readonly defaults?: boolean | undefined;
  /** The walk stops at this many issues; 1 is fail-fast. Default 100. */
  readonly maxIssues?: number | undefined;
  /** Levels of nesting; ends cycles too. Default 256. */
  readonly maxDepth?: number | undefined;
  /** Values visited in one call. Default 10,000,000. */
  readonly maxValues?: number | undefined;
}

/** The options of one call, each with its value. */
export type Settings = { readonly [Name in keyof Options]-?: NonNullable<Options[Name]> } & {
  /** Ask whether the value is rich already: nothing may stand in for one. */
  readonly asIs?: boolean;
  /** The operation takes no options, so a message must not suggest raising a limit on it. */
  readonly hasFixedLimits?: boolean;
};

/** The settings of a call that has no options. */
export const DEFAULTS: Settings = {
  coerce: true,
  unknownKeys: 'strip',
  defaults: true,
  maxIssues: 100,
  maxDepth: 256,
  maxValues: 10_000_000,
};

/** The options that every operation has. */
export const CALL_OPTIONS: Requirements = {
  coerce: FLAG,
  unknownKeys: /* @__PURE__ */ oneOf('strip', 'reject', 'keep'),
  defaults: FLAG,
  maxIssues: /* @__PURE__ */ countFrom(1),
  maxDepth: /* @__PURE__ */ countFrom(1),
  maxValues: /* @__PURE__ */ countFrom(1),
};

/** Checks a call's options, and fills in the rest. */
export function settingsOf(where: string, options: unknown, known = CALL_OPTIONS): Settings {
  return options === undefined
    ? DEFAULTS
    : (readOptions(where, options, known, { ...DEFAULTS }) as Settings);
}
