// Inlined calls to user code. Any result other than the common one is handled by the interpreter.
import { Ok } from 'neverthrow';
import { Thrown, type Converter } from '../interpreter/callback.js';
import { rejectionOf, type Check } from '../interpreter/checks.js';
import type { Node } from '../interpreter/node.js';
import { allOf, code, constant, type Code } from './code.js';
import { unlessDone } from './replay.js';
import { isPresent, tracksRich, withWalk, type Site } from './site.js';

/** What to do with a callback's return value. */
interface Handling {
  /** The condition that the return value is the common case. */
  readonly isFast: Code;
  /** Statements for that case. */
  readonly fast?: Code;
  /** An expression for the site's value otherwise. It may use the walk, and may get a `Thrown`. */
  readonly slow: Code;
}

/** Evaluates `call`, and handles what it returns or throws. */
export function emitCall(call: Code, site: Site, handle: (returned: Code) => Handling): Code {
  const returned = site.unit.name(code`returned`);
  const wasFast = site.unit.name(code`wasFast`);
  const { isFast, fast, slow } = handle(returned);
  return code`
    let ${returned}, ${wasFast} = false;
    try {
      ${returned} = ${call};
      ${wasFast} = ${isFast};
    } catch (thrown) {
      ${returned} = new ${constant(code`Thrown`, Thrown)}(thrown);
    }
    if (${wasFast}) {${fast}} else {${withWalk(site, code`${site.value} = ${slow};`)}}`;
}

/** The condition that a callback's return value is neither absent, a promise nor a `Result`. */
export function isPlainValue(value: Code): Code {
  return code`(typeof ${value} !== "object" ? ${value} !== undefined :
    ${value} === null || (typeof ${value}.then !== "function" && !("_unsafeUnwrap" in ${value})))`;
}

/** Passes the site's value through a converter. */
export function emitConverter({ callback, finish, mayBePlain }: Converter, site: Site): Code {
  const { value, unit } = site;
  const isPlain = unit.name(code`isPlain`);
  const call = code`${constant(code`convert`, callback)}(${value})`;
  return code`${mayBePlain && code`let ${isPlain};`}${emitCall(call, site, (returned) => {
    const isOk = code`${returned} instanceof ${constant(code`Ok`, Ok)} && ${returned}.value !== undefined`;
    return {
      isFast: mayBePlain ? code`(${isPlain} = ${isPlainValue(returned)}) || ${isOk}` : isOk,
      fast: code`${value} = ${mayBePlain && code`${isPlain} ? ${returned} : `}${returned}.value;`,
      slow: code`${constant(code`finish`, finish)}(${returned}, ${value}, walk)`,
    };
  })}`;
}

/** Runs a check on the rich form of the site's output, unless that has failed or is absent. */
export function emitCheck(check: Check, node: Node, site: Site, input?: Code): Code {
  const { value, unit, plan } = site;
  const rich = tracksRich(site) ? code`scope.rich` : value;
  const context = check.readsContext && code`, scope.context()`;
  const reject = constant(code`reject`, rejectionOf(check, node, plan));
  const call = unlessDone(
    node.definition,
    code`${constant(code`check`, check.test)}(${rich}${context})`,
    unit,
  );
  return code`
    if (${allOf(isPresent(value), tracksRich(site) && code`${rich} !== null`, !unit.isEntry && code`!walk.skipsChecks`)}) {${emitCall(
      call,
      site,
      (verdict) => ({
        isFast: code`${verdict} === true`,
        slow: code`${reject}(${verdict}, ${rich}, ${value}, walk${input && code`, ${input}`})`,
      }),
    )}}`;
}
