// The code of a field with formats. It mirrors format-step.ts for text and numbers.
import { emitConverter } from '../compiler/callback.js';
import { allOf, code, type Code } from '../compiler/code.js';
import { emitJsonTest } from '../compiler/field.js';
import type { Inline, Kind } from '../compiler/kind.js';
import { emitScalar, passesAll } from '../compiler/scalar.js';
import { emitShape, hasFailed, tracksRich, type Site } from '../compiler/site.js';
import { bareNode } from '../interpreter/node.js';
import { copyJson } from '../interpreter/tree.js';
import { lossTestOf, type Format } from '../model/format.js';
import { converterOf, needsReadingBack, type Formatted } from './format-step.js';

/** Returns the time that a date format would read, or `NaN` to leave the input to the format. */
export type TimeReader = (input: unknown) => number;

/** Keyed by the `read` function, so that a copy of a format with another `read` has no shortcut. */
const shortcuts = /* @__PURE__ */ new WeakMap<object, (kind: string) => TimeReader>();

/** Adds a fast path for common input to a date format. */
export function withShortcut<F extends Format<Date>>(
  format: F,
  readerFor: (kind: string) => TimeReader,
): F {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only a key
  shortcuts.set(format.read, readerFor);
  return format;
}

/** A format's fast path for a kind, if it has one. */
function shortcutOf(format: Format, kind: string): TimeReader | undefined {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only a key
  return shortcuts.get(format.read)?.(kind);
}

/** Checks and copies the site's value as the kind would with no format. */
function emitCopy(kind: Kind, site: Site): Code {
  return emitShape(bareNode(kind), { ...site, plan: site.plan.with({ direction: 'copy' }) });
}

function emitShortcut(
  format: Format,
  { kind, definition }: Formatted,
  site: Site,
): Inline | undefined {
  const { scalar } = kind;
  const readTime = shortcutOf(format, definition.kind);
  const fromTime = scalar?.fast?.fromTime;
  if (!readTime || !fromTime) return undefined;
  const read = (input: unknown): unknown => fromTime(readTime(input));
  // No shortcut reads time below a millisecond.
  const inline = emitScalar({ ...scalar, lossIn: undefined, fast: { read } }, site);
  // A trial needs to know whether the value was coerced, which only the general path reports.
  const takes = allOf(!site.unit.isEntry && code`walk.trial === undefined`, inline?.takes);
  return inline && { ...inline, takes };
}

function emitReading(format: Format, { kind, definition }: Formatted, site: Site): Inline {
  const { value } = site;
  const isText = allOf(
    code`typeof ${value} === "string"`,
    !kind.keepsSpaces && code`${value} === ${value}.trim()`,
  );
  // A built-in number format returns a new value of the kind, which needs no copy.
  const constraints =
    '~isPure' in format && kind.takesNumbers ? kind.scalar?.constraints : undefined;
  const isValid =
    constraints &&
    passesAll(
      constraints.map(({ holds }) => holds),
      value,
    );
  return {
    takes: allOf(
      lossTestOf(format, kind.scalar?.lossIn) && code`!settings.lossless`,
      format.wire === 'number' ? code`typeof ${value} === "number"` : isText,
    ),
    run: code`${emitConverter(converterOf(format, 'read', definition), site)}
      if (!${hasFailed(value)}${isValid && code` && !(${isValid})`}) {${emitCopy(kind, site)}}`,
  };
}

function emitWriting(format: Format, { kind, definition }: Formatted, site: Site): Inline {
  const write = emitConverter(converterOf(format, 'write', definition), site);
  return {
    run: code`${emitCopy(kind, site)}
      if (!${hasFailed(site.value)}) {${write}${emitJsonTest(copyJson, site)}}`,
  };
}

/** The code of a kind with a format, if there is any for this site. */
export function emitFormat(format: Format, field: Formatted, site: Site): Inline | undefined {
  if (site.plan.direction === 'conform') {
    return emitShortcut(format, field, site) ?? emitReading(format, field, site);
  }
  if (site.plan.direction === 'simplify') {
    return tracksRich(site) || needsReadingBack(field)
      ? undefined
      : emitWriting(format, field, site);
  }
  // Only a string must match its format to be a valid rich value.
  return field.kind.scalar && !field.kind.passes ? field.kind.emit?.(site) : undefined;
}

/** The code of a kind that accepts other formats but writes its own, if there is any for this site. */
export function emitAccepting(
  accept: readonly Format[],
  kind: Kind,
  site: Site,
): Inline | undefined {
  // These kinds' fast paths write only numbers, which no text format reads, so none is read back.
  const writesNumber = kind.scalar && kind.takesNumbers && kind.wire !== 'plain text';
  const isWriting = site.plan.direction === 'simplify' && !site.discards;
  return isWriting && writesNumber && accept.every(({ wire }) => wire === 'string')
    ? kind.emit?.(site)
    : undefined;
}
