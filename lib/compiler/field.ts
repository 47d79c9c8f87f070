// The options that all fields share, around a kind's code. It mirrors interpreter/field-step.ts.
import type { Converter } from '../interpreter/callback.js';
import { checkOf, withScope } from '../interpreter/checks.js';
import { changesFaults, checkWritten, claimFaults, hookOf } from '../interpreter/field-step.js';
import { Node } from '../interpreter/node.js';
import { planForDefault, settleDefault } from '../interpreter/presence.js';
import { deferredStep } from '../interpreter/walk.js';
import { hasPresenceOptions, type Definition } from '../model/definition.js';
import { emitCall, emitCheck, emitConverter, isPlainValue } from './callback.js';
import { allOf, code, constant, type Code, type Insert } from './code.js';
import { unlessEmpty, type Inline, type Kind } from './kind.js';
import {
  emitStep,
  faultCount,
  hasFailed,
  isPresent,
  MOST_INLINED_FIELDS,
  type Site,
} from './site.js';

/** Deeper nesting in one function would overflow the stack while it is generated or parsed. */
const MOST_INLINED_LEVELS = 16;

/** Runs a shape on the site's value: inline if possible, and otherwise by calling its step. */
export function emitField(node: Node, outer: Site): Code {
  const site = { ...outer, plan: outer.plan.forPart(node) };
  const hasRoom = site.unit.fields++ < MOST_INLINED_FIELDS && site.depth < MOST_INLINED_LEVELS;
  if (!hasRoom && !isShort(node)) {
    const step = deferredStep(() => site.target.step(node, site.plan));
    return emitStep(step, site);
  }
  return emitInPlace(node, site) ?? emitStep(site.target.step(node, site.plan), site);
}

/** Is it a scalar, or a single wrapper whose inner shape can be called and so shared? */
function isShort({ kind }: Node): boolean {
  const { isScalar, isTransparent }: Kind = kind;
  const inner = isTransparent && kind.inner?.();
  return inner ? !inner.kind.inner : !!isScalar;
}

/** The statements of a shape, or `undefined` if its kind has none. */
export function emitInPlace(node: Node, site: Site): Code | undefined {
  const { definition, kind } = node;
  const { plan } = site;
  if (definition.checkAsync && plan.direction === 'conform') return undefined;
  const needsRichForm = definition.check ? !kind.passes : kind.hasRule;
  if (needsRichForm && plan.direction === 'simplify' && !plan.scoped) {
    return emitStep(withScope(plan.with({ scoped: true }).step(node)), site);
  }
  const hook = hookOf(node, plan);
  const body = hook ? emitHooked(hook, node, site) : emitUnhooked(node, site);
  return body && withFieldOptions(body, node, site);
}

function without(option: keyof Definition, { definition, kind }: Node): Node {
  return new Node({ ...definition, [option]: undefined }, kind);
}

/** The code for common input, with the field's interpreted step as the fallback. */
function orInterpreted({ setUp, takes, run }: Inline, node: Node, site: Site): Code {
  if (!takes) return code`${setUp}${run}`;
  const step = site.target.step(node, site.plan.with({ generated: false }));
  return code`${setUp}
    if (${takes}) {${run}} else {${emitStep(step, site)}}`;
}

function emitHooked(hook: Converter, node: Node, site: Site): Code {
  const { value, plan, unit } = site;
  const convert = emitConverter(hook, site);
  if (plan.direction === 'simplify') {
    return code`${emitField(without('write', node), site)}
      if (${isPresent(value)}) {${convert}${emitJsonTest(checkWritten, site)}}`;
  }
  const run = code`
    if (${value} !== undefined && ${value} !== null) {${convert}}
    if (!${hasFailed(value)}) {${emitField(without('read', node), site)}}`;
  return orInterpreted({ takes: unit.isEntry ? undefined : HAS_PLAIN_INPUT, run }, node, site);
}

/** The condition that a callback may be given the input as it is. */
const HAS_PLAIN_INPUT: Code = /* @__PURE__ */ code`walk.forCallback === undefined`;

/**
 * Runs `test` on a callback's output, unless the callback failed or the output is obviously JSON.
 */
export function emitJsonTest(test: typeof checkWritten, site: Site): Code {
  const { value } = site;
  return code`
    if (typeof ${value} !== "string" && !Number.isFinite(${value}) && !${hasFailed(value)}) {${emitStep(test, site)}}`;
}

function emitUnhooked(node: Node, site: Site): Code | undefined {
  const { check } = node.definition;
  const kind: Kind = node.kind;
  let inline = kind.emit?.(check ? { ...site, discards: false } : site);
  if (!inline) return undefined;
  if (check) {
    inline = { ...inline, run: code`${inline.run}${emitCheck(checkOf(check), node, site)}` };
  }
  if (!hasPresenceOptions(node.definition)) return orInterpreted(inline, node, site);
  // Fast paths and `passes` never accept an empty value that would be treated as absent or `null`.
  const refusesEmpty = kind.scalar ?? (kind.passes && !kind.inner);
  if (site.plan.direction === 'conform' && !refusesEmpty) inline = unlessEmpty(inline, site);
  const body = withPresence(orInterpreted(inline, node, site), node, site);
  return code`${emitNullAsAbsent(node, site, code`coerce`)}${body}`;
}

/** The statement that treats `null` as absent, if an optional field is sure to do so. */
export function emitNullAsAbsent(node: Node, { value, plan, unit }: Site, coerces: Code): Insert {
  const { optional, maybe, exact } = node.definition;
  const { passes, holds } = node.kind;
  return (
    plan.direction === 'conform' &&
    optional &&
    !maybe &&
    !exact &&
    // Without `passes`, a kind may ask user code whether it holds `null`.
    !(passes ? holds?.(null) : holds) &&
    code`
    if (${value} === null && ${coerces}) {${value} = undefined;${!unit.isEntry && code`walk.coerced = true;`}}`
  );
}

function withPresence(body: Code, node: Node, site: Site): Code {
  const { optional, maybe, default: fallback } = node.definition;
  const { value } = site;
  const hasValue = allOf(
    optional && code`${value} !== undefined`,
    maybe && code`${value} !== null`,
  );
  const unlessAbsent = code`if (${hasValue}) {${body}}`;
  if (fallback === undefined) return unlessAbsent;
  return code`
    if (${value} === undefined && settings.defaults) {${emitDefault(node, site)}} else ${unlessAbsent}`;
}

function emitDefault(node: Node, site: Site): Code {
  const { value, plan, unit } = site;
  const fallback = constant(code`fallback`, node.definition.default);
  const body = emitField(without('default', node), { ...site, plan: planForDefault(plan) });
  const outer = unit.name(code`retention`);
  const use = unit.isEntry
    ? body
    : code`const ${outer} = walk.retention;
      walk.defaulted = true; walk.retention = undefined;${body}
      walk.retention = ${outer};`;
  if (typeof node.definition.default !== 'function') return code`${value} = ${fallback};${use}`;
  return code`${emitCall(code`${fallback}()`, site, (returned) => ({
    isFast: isPlainValue(returned),
    fast: code`${value} = ${returned};`,
    slow: code`${constant(code`settleDefault`, settleDefault)}(${returned}, walk)`,
  }))}
    if (!${hasFailed(value)}) {${use}}`;
}

function withFieldOptions(body: Code, node: Node, site: Site): Code {
  const { exact, secret } = node.definition;
  const { value, unit } = site;
  if (exact) body = withState(code`coerce`, code`false`, body, site);
  if (secret) body = withState(code`secret`, code`true`, body, site);
  if (!changesFaults(node)) return body;
  const mark = unit.name(code`mark`);
  const claim = constant(code`claimFaults`, claimFaults);
  return code`
    const ${mark} = ${faultCount};${body}
    if (${hasFailed(value)}) ${claim}(${constant(code`node`, node)}, ${mark}, walk);`;
}

/**
 * Runs `body` with a state variable changed. If it throws, the walk must have the new value too.
 */
function withState(variable: Code, setting: Code, body: Code, { unit }: Site): Code {
  const outer = unit.name(variable);
  const set = (value: Code): Code => code`
    ${variable} = ${value};
    if (walk !== undefined) walk.${variable} = ${variable};`;
  return code`const ${outer} = ${variable};${set(setting)}${body}${set(outer)}`;
}
