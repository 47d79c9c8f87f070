import { quoteKey } from '../errors/preview.js';
import { isObject, type UnknownRecord } from '../values/brands.js';
import type { Respell } from './format.js';
import { Node, NODE, type Declaration, type Kind } from './node.js';
import {
  ANYTHING,
  demand,
  FLAG,
  FUNCTION,
  misuse,
  readOptions,
  TEXT,
  type Requirements,
} from './options.js';
import { Plan } from './plan.js';
import { Runner, runnerOf } from './runner.js';
import { Scope } from './scope.js';
import { DEFAULTS } from './settings.js';
import type { Field } from './shape.js';
import { standardProps } from './standard-schema.js';

function isFormat(value: unknown): boolean {
  return isObject(value) && '~respell' in value;
}

const FIELD_OPTIONS: Requirements = {
  optional: FLAG,
  maybe: FLAG,
  default: ANYTHING,
  key: TEXT,
  check: FUNCTION,
  checkAsync: FUNCTION,
  exact: FLAG,
  read: FUNCTION,
  write: FUNCTION,
  format: ['a formatType', isFormat],
  accept: ['a list of formatTypes', (value) => Array.isArray(value) && value.every(isFormat)],
  message: [
    'text or a function',
    (value) => typeof value === 'string' || typeof value === 'function',
  ],
  secret: FLAG,
  description: TEXT,
  meta: ANYTHING,
};

/** All that a kind of field says of itself. `Own` are its parts and options. */
export interface Recipe<Own> {
  readonly kind: string;
  /** The arguments between the name and the options, in order. */
  readonly parts?: Requirements;
  /** Its options beyond those of every field. */
  readonly options?: Requirements;
  /** Makes the working side. `where` names the field in a `TypeError`. */
  readonly build: (declared: Declaration & Own, where: string) => Kind;
}

/** Makes the factory `kind(name?, ...parts, options?)`. Its type is the caller's to declare. */
export function factory<Own>({ kind, parts = {}, options, build }: Recipe<Own>): never {
  const known = { ...FIELD_OPTIONS, ...options };
  const make = (...args: unknown[]): Field => {
    const isNamed = typeof args[0] === 'string' || (args[0] === undefined && args.length > 1);
    const name = isNamed ? (args.shift() as string | undefined) : undefined;
    const where = `${kind}(${name === undefined ? '' : quoteKey(name)})`;
    const declared: UnknownRecord = { kind, name };
    for (const [part, requirement] of Object.entries(parts)) {
      demand(where, part, (declared[part] = args.shift()), requirement);
    }
    if (args.length > 1) misuse(where, 'too many arguments');
    Object.assign(declared, readOptions(where, args[0], known));
    return createField(declared as Declaration, build, where);
  };
  return make as never;
}

/** Makes a field of a declaration whose options have been checked. */
export function createField(
  declared: Declaration,
  build: NonNullable<Node['build']>,
  where: string,
): Field {
  const respell = (declared.format ?? declared.accept?.[0])?.['~respell'] as Respell | undefined;
  const kind = build(declared as never, where);
  const node = new Node({ ...declared }, respell?.(kind, declared, where) ?? kind, build);
  if (declared.default !== undefined && typeof declared.default !== 'function') {
    rehearseDefault(node, where);
  }
  return seal(node, {
    optional: false,
    maybe: false,
    default: undefined,
    key: declared.name,
    ...declared,
    ...kind.shows,
    coerce: (input: unknown) => runnerOf(node, 'conform').run(input),
    simplify: (value: unknown) => runnerOf(node, 'simplify').run(value),
    is: (value: unknown) => runnerOf(node, 'copy').run(value).isOk(),
  }) as Field;
}

/** Joins a shape's public data to its node, and freezes it. */
export function seal(node: Node, data: object): unknown {
  return Object.freeze(
    Object.defineProperties(data, {
      [NODE]: { value: node },
      '~standard': { value: standardProps(node) },
    }),
  );
}

function rehearseDefault(node: Node, where: string): void {
  const runner = new Runner(node, 'copy', DEFAULTS);
  const walk = runner.newWalk();
  (walk.scope = new Scope()).isRehearsal = true;
  // Interpreted: a definition must not probe for code generation before `setCodegen` is called.
  const result = runner.runWith(
    walk,
    node.declared.default,
    Plan.of('copy', false, true).step(node),
  );
  if (result.isErr()) misuse(where, `bad default: ${result.error.message}`);
  // Keep the copy, which its owner cannot change, unless that would freeze an inner default.
  if (!walk.adjusted) node.declared.default = result.value;
}
