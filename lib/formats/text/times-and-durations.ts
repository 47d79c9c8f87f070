import type { Format } from '../../model/format.js';
import { readTimestamp } from '../../values/iso-text.js';
import { textFormat } from './text-format.js';

// As in RFC 3339, appendix A: whole numbers, no skipped units, and weeks only on their own.
const DATE_PART = String.raw`(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)`;
const TIME_PART = String.raw`T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S)`;
const DURATION = /* @__PURE__ */ new RegExp(
  String.raw`^P(?:${DATE_PART}(?:${TIME_PART})?|${TIME_PART}|\d+W)$`,
);

function isTimestamp(text: string): boolean {
  return !Number.isNaN(readTimestamp(text));
}

/** An RFC 3339 (ISO 8601) timestamp that stays a string, and so keeps its offset and precision. */
export const isoTimestamp: Format<string, string> = /* @__PURE__ */ textFormat(
  'isoTimestamp',
  'a timestamp such as 2019-01-25T08:15:23Z',
  { format: 'date-time' },
  isTimestamp,
);

/** An RFC 3339 time of day, which has seconds and an offset: `08:15:23+11:00`. */
export const isoTime: Format<string, string> = /* @__PURE__ */ textFormat(
  'isoTime',
  'a time with an offset, such as 08:15:23Z',
  { format: 'time' },
  (text) => isTimestamp(`2000-01-01T${text}`),
);

const LOCAL_TIME = '^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.][0-9]+)?)?$';
const LOCAL_TIME_TEST = /* @__PURE__ */ new RegExp(LOCAL_TIME);

/** A time of day with no offset: `09:30`, `09:30:15` or `09:30:15.5`. */
export const localTime: Format<string, string> = /* @__PURE__ */ textFormat(
  'localTime',
  'a time of day such as 09:30 or 09:30:15',
  { pattern: LOCAL_TIME },
  (text) => LOCAL_TIME_TEST.test(text),
);

/** An RFC 3339 (ISO 8601) duration, such as `P1DT12H`. */
export const isoDuration: Format<string, string> = /* @__PURE__ */ textFormat(
  'isoDuration',
  'a duration such as P1DT12H',
  { format: 'duration' },
  (text) => DURATION.test(text),
);
