// The shapes of numbers and text.
import * as formats from '../../formats/index.js';
import { bigint, date, datetime, num, str, type Format, type Shape } from '../../index.js';
import { anyInteger } from '../../kinds/imported/scalars.js';
import { withWireRules } from '../../kinds/imported/wire-rule.js';
import { regExpOf } from '../patterns/from-pattern.js';
import {
  lengthOptions,
  lengthsOf,
  numbersOf,
  locationsOf,
  type Conjunction,
} from './conjunction.js';
import { matching } from './rules.js';

/** The formats that are asserted and stay text. */
const TEXT_FORMATS = /* @__PURE__ */ (() =>
  new Map<unknown, Format<string, string>>([
    ['date-time', formats.isoTimestamp],
    ['time', formats.isoTime],
    ['duration', formats.isoDuration],
    ['email', formats.email],
    ['hostname', formats.hostname],
    ['ipv4', formats.ipv4],
    ['ipv6', formats.ipv6],
    ['uuid', formats.uuid],
  ]))();

/** A field has only one pattern, format and `multipleOf`, so any others become rules. */
function firstWithOthers([first, ...others]: readonly Shape[]): Shape {
  return withWireRules(first as Shape, others.map(matching));
}

/** The tightest bound on one side. OpenAPI 3.0 makes one exclusive with a flag beside it. */
function boundOf(
  all: Conjunction,
  side: 'Minimum' | 'Maximum',
): [bound: number, isExclusive: boolean] {
  const sign = side === 'Minimum' ? 1 : -1;
  const closed = side.toLowerCase();
  const flagged = all.filter(({ keywords }) => keywords[`exclusive${side}`] === true);
  const open = [...numbersOf(all, `exclusive${side}`), ...numbersOf(flagged, closed)];
  const bound = sign * Math.max(...[...open, ...numbersOf(all, closed)].map((each) => sign * each));
  return [bound, open.includes(bound)];
}

/** The shape of numbers or integers, or `undefined` if the bounds leave none. */
export function numberShape(all: Conjunction, isInteger: boolean): Shape | undefined {
  const [low, isLowOpen] = boundOf(all, 'Minimum');
  const [high, isHighOpen] = boundOf(all, 'Maximum');
  if (low > high || (low === high && (isLowOpen || isHighOpen))) return undefined;
  const bounds = {
    ...(low > -Infinity && { [isLowOpen ? 'exclusiveMin' : 'min']: low }),
    ...(high < Infinity && { [isHighOpen ? 'exclusiveMax' : 'max']: high }),
  };
  const [multipleOf, ...others] = new Set(numbersOf(all, 'multipleOf'));
  return firstWithOthers([
    (isInteger ? anyInteger : num)({ ...bounds, multipleOf }),
    ...others.map((step) => num({ multipleOf: step })),
  ]);
}

const INT64_LIMIT = 2n ** 63n;

/** The shape of 64-bit integers as bigints, or `undefined` if the bounds leave none. */
export function int64Shape(all: Conjunction): Shape | undefined {
  const [low, isLowOpen] = boundOf(all, 'Minimum');
  const [high, isHighOpen] = boundOf(all, 'Maximum');
  const [least, most] = [-INT64_LIMIT, INT64_LIMIT - 1n];
  const min =
    low < least ? least : isLowOpen ? BigInt(Math.floor(low)) + 1n : BigInt(Math.ceil(low));
  const max =
    high > most ? most : isHighOpen ? BigInt(Math.ceil(high)) - 1n : BigInt(Math.floor(high));
  if (min > max) return undefined;
  const steps = [...new Set(numbersOf(all, 'multipleOf'))];
  const multipleOf = steps.find(Number.isSafeInteger);
  return firstWithOthers([
    bigint({ min, max, multipleOf, format: formats.asNumber }),
    ...steps.filter((step) => step !== multipleOf).map((step) => num({ multipleOf: step })),
  ]);
}

/** The shape of text, or `undefined` if the bounds leave none. */
export function textShape(all: Conjunction): Shape | undefined {
  const lengths = lengthsOf(all, 'Length');
  if (lengths.least > lengths.most) return undefined;
  const patterns = locationsOf(all, 'pattern').map((place) =>
    regExpOf(place.value as string, place),
  );
  const names = [...new Set(all.map(({ keywords }) => keywords.format))];
  const asserted = names.flatMap((name) => TEXT_FORMATS.get(name) ?? []);
  const options = lengthOptions(lengths);
  // A `Date` is not written back as the same text, which a pattern or a length may count on.
  const isFree = patterns.length === 0 && Object.keys(options).length === 0;
  if (isFree && asserted.length === 1 && names.includes('date-time') && !names.includes('date')) {
    return datetime();
  }

  const texts = Array.from({ length: Math.max(1, patterns.length, asserted.length) }, (_, index) =>
    str({ ...(index === 0 && options), pattern: patterns[index], format: asserted[index] }),
  );
  if (!names.includes('date')) return firstWithOthers(texts);
  return firstWithOthers([date(), ...(isFree && asserted.length === 0 ? [] : texts)]);
}
