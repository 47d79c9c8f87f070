export type { Format, FormatType } from '../model/format.js';
export { formatType } from './format-type.js';
export { datePattern, type DatePatternOptions } from './dates/date-pattern.js';
export { hex, type HexFormat } from './text/hex.js';
export { isoInZone, isoWithOffset } from './dates/iso.js';
export { numberLocale, type NumberLocaleOptions } from './numbers/number-locale.js';
export { asFixed, type AsFixedOptions } from './numbers/as-fixed.js';
export { asNumber, asText, type Numeric } from './numbers/as-text-or-number.js';
export { spreadsheetSerial } from './dates/spreadsheet-serial.js';
export { unixMillis, unixSeconds, type UnixFormat } from './dates/unix.js';
export { email, hostname, ipv4, ipv6, url, uuid } from './text/identifiers.js';
export { isoDuration, isoTime, isoTimestamp, localTime } from './text/times-and-durations.js';

// An application's declarations may refer to it, and under pnpm it cannot import our date-fns.
export type { Locale } from 'date-fns/locale';
