import { deriveKind, type Kind } from '../../compiler/kind.js';
import { LENGTH_OPTIONS, lengthConstraints } from '../../constraints/length.js';
import { messageOf } from '../../errors/preview.js';
import { badCallback, broken, Problem, wrongType } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { invoke, settle } from '../../interpreter/callback.js';
import { isBlank } from '../../interpreter/presence.js';
import { scalarReaderOf } from '../../interpreter/scalar-step.js';
import { FAILED } from '../../interpreter/walk.js';
import type { StrOptions } from '../../model/kind-options.js';
import { FLAG, FUNCTION, misuse, oneOf } from '../../model/options.js';
import type { ConstrainedScalar, Constraint, Scalar } from '../../model/scalar.js';
import { isBytes, tagOf } from '../../values/brands.js';
import { decode } from '../../values/encoding.js';
import { scalarKind } from './scalar-kind.js';

const NOT_TEXT = /* @__PURE__ */ wrongType('text');
const NOT_UTF8 = /* @__PURE__ */ new Problem('encoding', { expected: 'UTF-8' });
const UNTRIMMED = /* @__PURE__ */ broken('trim', true, 'trimmed text');
const BLANK = /* @__PURE__ */ broken('blank', 'absent', 'non-blank text');

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function toText(input: unknown): string | Problem {
  if (isBytes(input)) return decode(input) ?? NOT_UTF8;
  return isText(input) || typeof input === 'bigint' || Number.isSafeInteger(input)
    ? String(input)
    : NOT_TEXT;
}

function scalarFor({ trim, blank, exact }: StrOptions & { exact?: boolean }): Scalar<string> {
  const keepsBlank = blank !== 'absent';
  const take = (value: unknown, coerces: boolean): string | Problem => {
    if (!isText(value)) return NOT_TEXT;
    if (coerces && !keepsBlank && isBlank(value)) return BLANK;
    return trim && value !== value.trim() ? UNTRIMMED : value;
  };
  const readTrimming = (input: unknown, coerces?: boolean): string | undefined => {
    if (!isText(input)) return undefined;
    const text = input.trim();
    // Blank text may stand for an absent value.
    return (coerces || text === input) && (text || keepsBlank) ? text : undefined;
  };
  return {
    expected: 'text',
    richType: 'string',
    wire: 'text',
    keepsSpaces: !trim,
    holds: (empty) => keepsBlank && empty !== null,
    is: trim || !keepsBlank ? (value) => isText(take(value, true)) : isText,
    fast: trim ? { read: readTrimming } : {},
    read: (input, state) => take(input, state.coerce),
    coerce(input) {
      const text = toText(input);
      return isText(text) ? take(trim ? text.trim() : text, true) : text;
    },
    // Reject a value that would be read back differently.
    adopt: (value) => take(value, !exact),
  };
}

function compareCodePoints(text: string, limit: number): number {
  // A code point is one or two UTF-16 units, so the number of units often decides the result.
  const { length } = text;
  return (length < limit || length > 2 * limit ? length : countCodePoints(text)) - limit;
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) {
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  }
  return count;
}

function matching(pattern: RegExp | string, where: string): Constraint<string> {
  let own: RegExp;
  try {
    own = new RegExp(pattern, isText(pattern) ? 'u' : undefined);
  } catch (thrown) {
    misuse(where, messageOf(thrown));
  }
  return {
    holds(text) {
      // Under `g` or `y` a RegExp starts where its last match ended.
      own.lastIndex = 0;
      return own.test(text);
    },
    problem: broken('pattern', own.source, `text that matches ${String(own)}`),
  };
}

/** Passes a kind the normalised text of its input. Input that is not text is left for it to reject. */
function normalizing(
  kind: Kind,
  scalar: Scalar<string>,
  normalize: (text: string) => string,
): Kind {
  const readText = scalarReaderOf({ ...scalar, constraints: [] } as ConstrainedScalar, 'conform');
  return deriveKind(kind, {
    callsBack: true,
    step(plan) {
      const step = kind.step(plan);
      if (plan.direction !== 'conform') return step;
      return (input, walk) => {
        const text = readText(input, walk);
        if (!isText(text)) return step(input, walk);
        const normal = settle(walk, 'normalize', invoke(normalize, text));
        walk.coerced ||= normal !== text;
        if (isText(normal)) return step(normal, walk);
        return normal === FAILED ? FAILED : walk.fail(badCallback('normalize must return text'));
      };
    },
    emit: (site) => (site.plan.direction === 'conform' ? undefined : kind.emit?.(site)),
  });
}

/** A string. Coerces UTF-8 bytes, bigints and safe integers. */
export const str: Factory<string, string, string, StrOptions> = /* @__PURE__ */ factory<StrOptions>(
  {
    kind: 'str',
    options: {
      ...LENGTH_OPTIONS,
      pattern: ['a RegExp', (value) => isText(value) || tagOf(value) === 'RegExp'],
      trim: FLAG,
      normalize: FUNCTION,
      blank: /* @__PURE__ */ oneOf('keep', 'absent'),
    },
    build(definition, where) {
      const { pattern, normalize } = definition;
      const scalar = scalarFor(definition);
      const kind = scalarKind(scalar, [
        ...lengthConstraints(definition, where, 'character', compareCodePoints),
        ...(pattern === undefined ? [] : [matching(pattern, where)]),
      ]);
      return normalize
        ? { ...kind, aroundFormats: (formatted) => normalizing(formatted, scalar, normalize) }
        : kind;
    },
  },
);
