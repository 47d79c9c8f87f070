import type { Kind } from '../compiler/kind.js';
import { CachingPlan } from '../engine/plan.js';
import { runStep, type Outcome } from '../engine/runner.js';
import { runnerOf } from '../engine/shape-runners.js';
import { quoteKey } from '../errors/preview.js';
import { redacted } from '../errors/redaction.js';
import { Node } from '../interpreter/node.js';
import { Scope } from '../interpreter/scope.js';
import { Walk } from '../interpreter/walk.js';
import type { Definition } from '../model/definition.js';
import {
  ANYTHING,
  demand,
  FLAG,
  FUNCTION,
  misuse,
  readOptions,
  TEXT,
  type Requirements,
} from '../model/options.js';
import { DEFAULTS } from '../model/settings.js';
import { NODE, type Field } from '../model/shape.js';
import type { StandardProps, StandardResult } from '../model/standard-schema.js';
import { isObject, type UnknownRecord } from '../values/brands.js';
import { fixForOption } from './foreign-options.js';

/** A Result as a Standard Schema's `validate` returns it. */
export function toStandard(outcome: Outcome): StandardResult<unknown> {
  return outcome.isOk() ? { value: outcome.value } : { issues: outcome.error.issues.map(redacted) };
}

/** The `~standard` property of a shape. */
function standardProps(node: Node): StandardProps<unknown, unknown> {
  return {
    version: 1,
    vendor: 'structable',
    validate(value: unknown) {
      const outcome = runnerOf(node, 'conform').runSync(value);
      return typeof outcome === 'function' ? outcome().then(toStandard) : toStandard(outcome);
    },
  };
}

function isListOfText(value: unknown): boolean {
  return Array.isArray(value) && Array.from(value).every(TEXT[1]);
}

function isFormat(value: unknown): boolean {
  return isObject(value) && '~respell' in value;
}

const FIELD_OPTIONS: Requirements = {
  optional: FLAG,
  maybe: FLAG,
  default: ANYTHING,
  key: TEXT,
  aliases: ['a list of keys', isListOfText],
  views: ['a list of names', isListOfText],
  restricted: FLAG,
  brand: TEXT,
  check: FUNCTION,
  checkAsync: FUNCTION,
  exact: FLAG,
  read: FUNCTION,
  write: FUNCTION,
  format: ['a format from structable/formats or its formatType', isFormat],
  accept: ['a list of formats', (value) => Array.isArray(value) && value.every(isFormat)],
  message: [
    'text or a function',
    (value) => typeof value === 'string' || typeof value === 'function',
  ],
  secret: FLAG,
  description: TEXT,
  meta: ANYTHING,
};

/** Applies a field's `format` and `accept` to its kind. Every format carries this as `~respell`. */
export type ApplyFormats = (kind: Kind, definition: Definition, where: string) => Kind;

/** The description of a kind of field. `Own` holds its parts and options. */
export interface Recipe<Own> {
  readonly kind: string;
  /** The arguments between the name and the options, in order. */
  readonly parts?: Requirements;
  /** The options specific to this kind. */
  readonly options?: Requirements;
  /** Creates the kind's implementation. `where` names the field in a `TypeError`. */
  readonly build: (definition: Definition & Own, where: string) => Kind;
}

/** Creates the factory `kind(name?, ...parts, options?)`. The caller declares its type. */
export function factory<Own>({ kind, parts = {}, options, build }: Recipe<Own>): never {
  const known = { ...FIELD_OPTIONS, ...options };
  const make = (...args: unknown[]): Field => {
    const isNamed = typeof args[0] === 'string' || (args[0] === undefined && args.length > 1);
    const name = isNamed ? (args.shift() as string | undefined) : undefined;
    const where = `${kind}(${name === undefined ? '' : quoteKey(name)})`;
    const definition: UnknownRecord = { kind, name };
    for (const [part, requirement] of Object.entries(parts)) {
      demand(where, part, (definition[part] = args.shift()), requirement);
    }
    if (args.length > 1) misuse(where, 'too many arguments');
    Object.assign(definition, readOptions(where, args[0], known, fixForOption));
    definition.aliases &&= Object.freeze([...(definition.aliases as string[])]);
    if (definition.views) definition.views = Object.freeze([...(definition.views as string[])]);
    else if (definition.restricted) misuse(where, 'restricted needs the option views');
    return createField(definition as Definition, build, where);
  };
  return make as never;
}

/** Creates a field from a definition whose options have been validated. */
export function createField(
  definition: Definition,
  build: NonNullable<Node['build']>,
  where: string,
): Field {
  const format = definition.format ?? definition.accept?.[0];
  const applyFormats = format?.['~respell'] as ApplyFormats | undefined;
  const kind = build(definition as never, where);
  const formatted = applyFormats?.(kind, definition, where) ?? kind;
  const node = new Node({ ...definition }, kind.aroundFormats?.(formatted) ?? formatted, build);
  if (definition.default !== undefined && typeof definition.default !== 'function') {
    checkDefault(node, where);
  }
  return seal(node, {
    optional: false,
    maybe: false,
    default: undefined,
    ...definition,
    key: definition.key ?? definition.name,
    ...kind.shows,
    coerce: (input: unknown) => runnerOf(node, 'conform').run(input),
    simplify: (value: unknown) => runnerOf(node, 'simplify').run(value),
    is: (value: unknown) => runnerOf(node, 'copy').run(value).isOk(),
  }) as Field;
}

/** Attaches a node to a shape's public data, and freezes the result. */
export function seal(node: Node, data: object): unknown {
  return Object.freeze(
    Object.defineProperties(data, {
      [NODE]: { value: node },
      '~standard': { value: standardProps(node) },
    }),
  );
}

function checkDefault(node: Node, where: string): void {
  const walk = new Walk(DEFAULTS);
  (walk.scope = new Scope()).isCheckingDefault = true;
  // Interpreted: a definition must not probe for code generation before `setCodegen` is called.
  const step = CachingPlan.of('copy', false, true).step(node);
  const result = runStep(step, node.definition.default, walk, node);
  if (result.isErr()) misuse(where, `invalid default: ${result.error.message}`);
  // Store the copy, which the caller cannot mutate, unless it has an inner default filled in.
  if (!walk.coerced && !walk.defaulted) node.definition.default = result.value;
}
