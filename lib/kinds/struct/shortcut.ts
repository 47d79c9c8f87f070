// V8 inlines only short functions, and code that reports faults is long. So a small struct of
// values that need no conversion starts with a short function that handles only valid input.
import { allOf, code, constant, type Code } from '../../compiler/code.js';
import { isPlainRecord } from '../../compiler/container.js';
import { emitNullAsAbsent } from '../../compiler/field.js';
import { recordBuilder } from '../../compiler/record.js';
import { emitEffect, emitEndOfEffects, emitHandover } from '../../compiler/replay.js';
import { emitPasses } from '../../compiler/scalar.js';
import { okOf, type Site } from '../../compiler/site.js';
import type { UnknownKeys } from '../../model/settings.js';
import { emitKeySearch } from './reads.js';
import type { Slot } from './slots.js';

/** The code for more fields is too long to be inlined. */
const MOST_FIELDS = 8;

/** Text to `trim` passes its test only once it is trimmed, so a shortcut would often be left. */
function needsNoConversion({ node: { definition, kind }, isInherited, aliases }: Slot): boolean {
  if (isInherited || aliases.length > 0) return false;
  const { read, write, check, trim, default: fallback } = definition;
  const hasPlainDefault = fallback === undefined || (typeof fallback !== 'function' && !check);
  return !!kind.passes && !kind.inner && !read && !write && !trim && hasPlainDefault;
}

/** Reads and tests one member, and leaves the shortcut unless it is valid. */
function emitMember({ node, from }: Slot, value: Code, site: Site): Code {
  const { value: input, unit } = site;
  const { optional, maybe, check, default: fallback } = node.definition;
  const verdict = unit.name(code`verdict`);
  const read = emitEffect(from, value, code`${input}[${from}]`, unit);
  const test =
    check &&
    emitEffect(node.definition, verdict, code`${constant(code`check`, check)}(${value})`, unit);
  const fill =
    fallback !== undefined &&
    code`
        if (${value} === undefined && settings.defaults) ${value} = ${constant(code`fallback`, fallback)};`;
  return code`${read}${emitNullAsAbsent(node, { ...site, value }, code`settings.coerce`)}${fill}
        if (${allOf(optional && code`${value} !== undefined`, maybe && code`${value} !== null`)}) {
          if (!(${emitPasses(node, value)})) break shortcut;
          ${test && code`if (${value} !== null) {${test} if (${verdict} !== true) break shortcut;}`}
        }`;
}

/** The shortcut of a root struct, if it is small and its values need no conversion. */
export function emitShortcut(
  slots: readonly Slot[],
  policy: UnknownKeys | undefined,
  site: Site,
): Code | undefined {
  if (slots.length > MOST_FIELDS || !slots.every(needsNoConversion)) return undefined;
  const { value: input, unit, discards } = site;
  const members = slots.map((slot) => ({ ...slot, key: slot.to, value: unit.name(code`field`) }));
  const visits = members.map((member) => emitMember(member, member.value, site));
  const search = emitKeySearch(slots, policy, code`hasMore`, site);
  const statements = code`
      if (!(${allOf(isPlainRecord(input), !unit.fixed && code`${slots.length} < settings.maxValues`)})) break shortcut;${visits}
      ${search && code`${emitEndOfEffects(unit)} let hasMore = false;${search} if (hasMore) break shortcut;`}
      return ${okOf(discards ? input : recordBuilder(members).build)};`;
  return emitHandover(statements, unit);
}
