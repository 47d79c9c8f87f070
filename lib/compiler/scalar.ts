import type { Node } from '../interpreter/node.js';
import type { ConstrainedScalar, Test } from '../model/scalar.js';
import { allOf, code, constant, type Code, type Insert } from './code.js';
import type { Inline, Kind } from './kind.js';
import { tracksRich, type Site } from './site.js';

/** A test that may have its own code. V8 inlines only so many calls in the function of a wide struct. */
export type InlineTest = Test & { readonly emit?: (value: Code) => Code };

/** The condition that a variable passes all of these tests. */
export function passesAll(tests: readonly InlineTest[], value: Code): Code {
  return allOf(
    ...tests.map((test) => test.emit?.(value) ?? code`${constant(code`test`, test)}(${value})`),
  );
}

/** The condition that a variable passes the tests of a kind that has `passes`. */
export function emitPasses({ kind }: Node, value: Code): Code {
  const { emitPasses: own, passes = [] }: Kind = kind;
  return own?.(value) ?? passesAll(passes, value);
}

/** The code for a value that is returned unchanged when a condition holds. */
export function emitAsItIs(takes: Code, site: Site): Inline {
  return { takes, run: tracksRich(site) ? code`scope.rich = ${site.value};` : undefined };
}

/** The code for a scalar's fast paths, if it has one for this site. */
export function emitScalar(
  { is, fast = {}, lossIn, constraints }: ConstrainedScalar,
  site: Site,
): Inline | undefined {
  const { value, unit, plan } = site;
  const tests = constraints.map(({ holds }) => holds);
  const output = unit.name(code`output`);
  const through = (path: unknown): Code => code`${constant(code`fast`, path)}(${value}, coerce)`;
  const giving = (expression: Code, before?: Code, after?: Code, noting?: Insert): Inline => ({
    setUp: code`let ${output};`,
    takes: allOf(before, code`(${output} = ${expression}) !== undefined`, after),
    run: code`${noting}${value} = ${output};`,
  });
  const losesNothing =
    unit.fixed?.lossless !== false &&
    lossIn &&
    code`(!settings.lossless || typeof ${value} !== "string" || !${constant(code`lossIn`, lossIn)}(${value}, ${output}))`;

  const read = fast.read
    ? through(fast.read)
    : is &&
      fast.coerce &&
      code`${passesAll([is], value)} ? ${value} : coerce ? ${through(fast.coerce)} : undefined`;
  if (plan.direction === 'conform' && read) {
    const noting = is && !unit.isEntry && code`if (${output} !== ${value}) walk.coerced = true;`;
    return giving(read, undefined, allOf(losesNothing, passesAll(tests, output)), noting);
  }
  if (is) return emitAsItIs(passesAll([is, ...tests], value), site);
  if (plan.direction === 'conform') return undefined;

  const path = fast[plan.direction];
  if (!fast.isRich || tracksRich(site)) return undefined;
  const isValid = passesAll([fast.isRich, ...tests], value);
  if (site.discards) return { takes: isValid };
  return path && giving(through(path), tests.length > 0 ? isValid : undefined);
}
