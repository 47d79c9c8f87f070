import type { Kind } from '../../compiler/kind.js';
import type { Path } from '../../errors/issue.js';
import { listSome, preview, quoteKey } from '../../errors/preview.js';
import { redefined } from '../../fields/parts.js';
import { checkOf, type Check } from '../../interpreter/checks.js';
import { nodeOf } from '../../interpreter/node.js';
import type { Context } from '../../model/context.js';
import { demand, FUNCTION, misuse, readOptions, type Requirement } from '../../model/options.js';
import type { Infer, Shape, StructDef } from '../../model/shape.js';
import { createStruct, structOf, type StructDefinition } from '../struct/struct-def.js';
import type { Flat } from '../struct/types.js';
import { blame } from './blame.js';
import { checkNeeding, withRule } from './rule.js';

/**
 * The result of a `refine` rule: `true` if the value is valid, or else `false`, an error message,
 * or a message with the path that it applies to.
 */
export type Verdict = boolean | string | { readonly path: Path | string; readonly message: string };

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
  const names = struct.fields.map(({ name }) => name);
  for (const name of needs) {
    if (!names.includes(name as string)) {
      misuse('refine', `there is no field ${preview(name)} among ${listSome(names, quoteKey)}`);
    }
  }
  return names.filter((name) => needs.includes(name));
}

/**
 * Adds cross-field validation to a struct. The rule receives only the fields in `needs`, and runs
 * once those are valid, even if other fields are not.
 */
export function refine<Def extends StructDef, const Name extends keyof Infer<Def> & string>(
  def: Def,
  check: (fields: NoInfer<Flat<Pick<Infer<Def>, Name>>>) => Verdict | readonly Verdict[],
  options: { readonly needs: readonly Name[] },
): Def;
/**
 * Adds custom validation of a shape's whole value, such as a cross-field rule. The rule runs once
 * all parts are valid.
 */
export function refine<S extends Shape>(
  shape: S,
  check: (value: NoInfer<NonNullable<Infer<S>>>, context: Context) => Verdict | readonly Verdict[],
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
    return createStruct('refine', { ...struct, rules, refined: true });
  }
  const build = (definition: never, where: string): Kind =>
    withRule(node.build?.(definition, where) as Kind, rule, definition);
  return redefined(node, 'refine', { refined: true }, build);
}
