// Converts text in any encoding to UTF-8. Invalid input becomes a byte that never occurs in UTF-8,
// so that only the record that contains it is rejected.
import { concat } from '../values/encoding.js';

const INVALID = 0xff;

/**
 * What a decoder gives for an invalid sequence. It is a high surrogate, because a low one would
 * complete a pair that the input cuts off.
 */
export const INVALID_TEXT = '\ud800';

/** What a lenient decoder gives for invalid bytes. */
export const REPLACEMENT = '\ufffd';

/** Decodes the next chunk, or flushes at `undefined`. Returns the newly decoded text. */
export type Decoder = (chunk: Uint8Array | undefined) => string;

const LONE_SURROGATE = /\p{Cs}/u;

/** Encodes text as UTF-8, piece by piece. `isLast` flushes it. */
export type Encoder = (text: string, isLast?: boolean) => Uint8Array;

/** Makes the `Encoder` of one source. */
export function encoder(): Encoder {
  const utf8 = new TextEncoder();
  let held = '';
  return (more, isLast = false) => {
    let text = held + more;
    // The other half of a pair may come with the next piece.
    held = !isLast && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : '';
    if (held) text = text.slice(0, -1);
    const runs = text.split(LONE_SURROGATE).map((run) => utf8.encode(run));
    return runs.length === 1
      ? (runs[0] as Uint8Array)
      : concat(runs.flatMap((run) => [Uint8Array.of(INVALID), run]).slice(1));
  };
}

/** Decodes UTF-16. `TextDecoder` would give U+FFFD for a lone surrogate, which is valid text. */
export function utf16Decoder(isLittleEndian: boolean): Decoder {
  let odd: number | undefined;
  return (chunk) => {
    if (!chunk) return odd === undefined ? '' : INVALID_TEXT;
    let text = '';
    const units: number[] = [];
    for (const byte of chunk) {
      if (odd !== undefined) units.push(isLittleEndian ? odd | (byte << 8) : (odd << 8) | byte);
      odd = odd === undefined ? byte : undefined;
      if (units.length === 4096) text += String.fromCharCode(...units.splice(0));
    }
    return text + String.fromCharCode(...units);
  };
}
