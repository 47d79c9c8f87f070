import * as s from 'structable';
import { scalarText } from '../inputs/scalar-text.js';
import type { Random } from '../random.js';
import { documentIn } from '../references/json.js';
import {
  decimalValue,
  exactValue,
  fractionValue,
  integerValue,
  isIntegerText,
  isSameRatio,
} from '../references/numbers.js';
import { instantOf, midnightOf } from '../references/times.js';
import { demand, printed, verdictOn, type Target } from '../target.js';

function safeInteger(text: string): number | undefined {
  const value = Number(integerValue(text));
  return Number.isSafeInteger(value) ? value : undefined;
}

function nearestDouble(text: string): number | undefined {
  return decimalValue(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** Digits, or the shortest form with an exponent of an integer that has over 1,000 of them. */
function isExactBigint(text: string): boolean {
  const [, digits, zeros] = /^-?([1-9]\d*)(?<!0)e([1-9]\d*)$/.exec(text) ?? [];
  return digits ? digits.length + Number(zeros) > 1000 : isIntegerText(text);
}

const isEqual = (rich, value) => rich === value;
const isAtTime = (rich, time) => rich.getTime() === time;

/** What each kind must make of text, with and without coercion, and how to compare that. */
const REFERENCES = {
  int: [(text, coerce) => (coerce ? safeInteger(text) : undefined), isEqual],
  num: [(text, coerce) => (coerce ? nearestDouble(text) : undefined), isEqual],
  bigint: [
    (text, coerce) => (coerce || isExactBigint(text) ? integerValue(text) : undefined),
    isEqual,
  ],
  rat: [
    (text) => exactValue(text) ?? fractionValue(text),
    (rich, ratio) => isSameRatio([rich.s * rich.n, rich.d], ratio),
  ],
  date: [midnightOf, isAtTime],
  datetime: [instantOf, isAtTime],
};

const KINDS = Object.keys(REFERENCES);
const ENGINES = ['always', 'never'] as const;

// In a struct, as only there does generated code read a value straight from its bytes.
const DEFS = Object.fromEntries(KINDS.map((kind) => [kind, s.structDef(s[kind]('value'))]));

function generate(random: Random) {
  const kind = random.pick(KINDS);
  const text = scalarText(random, kind.startsWith('date'));
  return { kind, text, coerce: !random.oneIn(4), engine: random.pick(ENGINES) };
}

function check({ kind, text, coerce, engine }) {
  s.setCodegen(engine);
  const Def = DEFS[kind];
  const [reference, isSame] = REFERENCES[kind];
  const demandValue = (how: string, result, value) => {
    const agrees =
      value === undefined ? result.isErr() : result.isOk() && isSame(result.value.value, value);
    if (!agrees) demand(`${how} must give ${printed(value)}`, false, result);
  };

  const expected = reference(coerce ? text.trim() : text, coerce);
  const result = s.conform(Def, { value: text }, { coerce });
  demandValue('conform', result, expected);
  const quoted = Buffer.from(JSON.stringify({ value: text }));
  demandValue('parse of a string', s.parse(Def, quoted, { coerce }), expected);

  if (typeof documentIn(Buffer.from(text), false)?.value === 'number') {
    const value = reference(text.trim(), true);
    const bare = s.parse(Def, Buffer.from(`{"value":${text}}`));
    // The limits are those of text: a number that a double can represent exactly may pass them.
    const isOversized = decimalValue(text.trim()) === 'oversized';
    if (!isOversized) demandValue('parse of a number', bare, value);
  }

  const written = result.andThen((rich) => s.stringify(Def, rich));
  const isPastLimits = written.error?.issues[0].code === 'limit';
  const again = written.andThen((json) => s.parse(Def, Buffer.from(json), { coerce: false }));
  if (!isPastLimits) demandValue('a round trip', again, expected);
  return verdictOn([result]);
}

/** Number and date text, against BigInt arithmetic and `Date`, and written and read again. */
export const scalars: Target<ReturnType<typeof generate>> = { generate, check };
