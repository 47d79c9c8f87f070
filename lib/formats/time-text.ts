import type { Format } from '../model/format.js';
import { readTimestamp } from '../values/iso-text.js';
import { textFormat } from './text-format.js';

// As appendix A of RFC 3339 has it: whole numbers, no unit skipped, and weeks only on their own.
const DATE_PART = String.raw`(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)`;
const TIME_PART = String.raw`T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S)`;
const DURATION = /* @__PURE__ */ new RegExp(
  String.raw`^P(?:${DATE_PART}(?:${TIME_PART})?|${TIME_PART}|\d+W)$`,
);

function isTimestamp(text: string): boolean {
  return !Number.isNaN(readTimestamp(text));
}

/** An RFC 3339 timestamp that stays text, and so keeps its offset and every digit. */
export const isoTimestamp: Format<string, string> = /* @__PURE__ */ textFormat(
  'a timestamp such as 2019-01-25T08:15:23Z',
  { format: 'date-time' },
  isTimestamp,
);

/** An RFC 3339 time of day, which has seconds and an offset: `08:15:23+11:00`. */
export const isoTime: Format<string, string> = /* @__PURE__ */ textFormat(
  'a time with an offset, such as 08:15:23Z',
  { format: 'time' },
  (text) => isTimestamp(`2000-01-01T${text}`),
);

/** An RFC 3339 duration, such as `P1DT12H`. */
export const isoDuration: Format<string, string> = /* @__PURE__ */ textFormat(
  'a duration such as P1DT12H',
  { format: 'duration' },
  (text) => DURATION.test(text),
);
