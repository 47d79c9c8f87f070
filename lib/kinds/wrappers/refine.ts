import type { Kind } from '../../compiler/kind.js';
import type { Path } from '../../errors/issue.js';
import type { Unknown } from '../../fields/field-types.js';
import { redefined } from '../../fields/parts.js';
import { checkOf, type Check } from '../../interpreter/checks.js';
import { nodeOf } from '../../interpreter/node.js';
import type { Context } from '../../model/context.js';
import { demand, FUNCTION, misuse, readOptions, type Requirement } from '../../model/options.js';
import type { Infer, Shape, StructDef } from '../../model/shape.js';
import { createStruct, structOf, type StructDefinition } from '../struct/create-struct.js';
import { checkNames } from '../struct/arguments.js';
import type { Flat } from '../struct/types.js';
import { blame } from './blame.js';
import { checkNeeding, refinedStructKind, withRule } from './rule.js';

/**
 * The result of a `refine` rule: `true` if the value is valid, or else `false`, an error message,
 * or a message with the path that it applies to.
 */
export type Verdict = boolean | string | { readonly path: Path | string; readonly message: string };

/** No more than a `Verdict`, but it makes the compiler keep the literal type of a path. */
type LiteralVerdict =
  Verdict | { readonly path: '' | readonly ['', ...Path]; readonly message: string };

type Verdicts = LiteralVerdict | readonly LiteralVerdict[];

/**
 * Only the object form knows its `Names`. Released programs give a positional struct paths that
 * name no field.
 */
interface Naming<Names> {
  readonly kind: string;
  readonly '~names'?: Names;
}

/** The first step of each path among these verdicts. */
type FirstSteps<V> = V extends readonly (infer Each)[]
  ? FirstSteps<Each>
  : V extends { readonly path: infer Given }
    ? Given extends readonly [infer First, ...unknown[]]
      ? First
      : Given
    : never;

type Stray<Step, Names> = Step extends string
  ? string extends Step
    ? never
    : Exclude<Step, Names>
  : never;

/** Makes a rule a compile error if one of its paths is known to name no field. */
type PathCheck<V, Names> = string extends Names
  ? unknown
  : [Stray<FirstSteps<V>, Names>] extends [never]
    ? unknown
    : Unknown<`the path ${Stray<FirstSteps<V>, Names>} names no field`>;

const NAMES: Requirement = [
  'a list of one or more field names',
  (value) => Array.isArray(value) && value.length > 0,
];

/** Other libraries take the message and the path as options. */
function fixForOption(name: string): string | undefined {
  const isForIssue = ['message', 'error', 'path'].includes(name);
  return isForIssue ? 'make the rule return a message, or { path, message }' : undefined;
}

function checkedNeeds(needs: readonly unknown[], struct: StructDefinition | undefined): string[] {
  if (!struct) {
    misuse(
      'refine',
      'the option needs works only on a structDef; refine the struct before wrapping it',
    );
  }
  checkNames('refine', needs, struct);
  return struct.fields.map(({ name }) => name).filter((name) => needs.includes(name));
}

/**
 * Adds cross-field validation to a struct. The rule receives only the fields in `needs`, and runs
 * once those are valid, even if other fields are not.
 */
export function refine<
  Def extends StructDef,
  const Name extends keyof Infer<Def> & string,
  Names extends string = string,
  const V extends Verdicts = Verdicts,
>(
  def: Def & Naming<Names>,
  check: ((fields: NoInfer<Flat<Pick<Infer<Def>, Name>>>) => V) & NoInfer<PathCheck<V, Names>>,
  options: { readonly needs: readonly Name[] },
): Def;
/**
 * Adds custom validation of a shape's whole value, such as a cross-field rule. The rule runs once
 * all parts are valid.
 */
export function refine<
  S extends Shape,
  Names extends string = string,
  const V extends Verdicts = Verdicts,
>(
  shape: S & Naming<Names>,
  check: ((value: NoInfer<NonNullable<Infer<S>>>, context: Context) => V) &
    NoInfer<PathCheck<V, Names>>,
): S;
export function refine(shape: Shape, check: unknown, options?: unknown): Shape {
  const node = nodeOf(shape, 'refine');
  demand('refine', 'the rule', check, FUNCTION);
  const { needs } = readOptions('refine', options, { needs: NAMES }, fixForOption);
  const struct = structOf(node);
  const test = check as Check['test'];
  const rule = {
    ...(needs ? checkNeeding(checkedNeeds(needs as unknown[], struct), test) : checkOf(test)),
    blame,
  };
  if (struct) {
    const rules = [...(struct.rules ?? []), rule];
    return createStruct('refine', {
      ...struct,
      rules,
      refined: true,
      buildKind: refinedStructKind,
    });
  }
  const build = (definition: never, where: string): Kind =>
    withRule(node.build?.(definition, where) as Kind, rule, definition);
  return redefined(node, 'refine', { refined: true, '~importedRule': false }, build);
}
