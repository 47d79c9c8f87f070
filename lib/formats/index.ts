export type { Format, FormatType } from '../model/format.js';
export { formatType } from './format-type.js';
export { datePattern, type DatePatternOptions } from './date-pattern.js';
export { hex } from './hex.js';
export { isoInZone, isoWithOffset } from './iso.js';
export { numberLocale, type NumberLocaleOptions } from './number-locale.js';
export { asFixed, type AsFixedOptions } from './as-fixed.js';
export { asNumber, asText, type Numeric } from './numbers.js';
export { unixMillis, unixSeconds, type UnixFormat } from './unix.js';
export { email, hostname, ipv4, ipv6, url, uuid } from './addresses.js';
export { isoDuration, isoTime, isoTimestamp, localTime } from './time-text.js';

// An application's declarations may refer to it, and under pnpm it cannot import our date-fns.
export type { Locale } from 'date-fns/locale';
