// Converts text in any encoding to UTF-8. Invalid input becomes a byte that never occurs in UTF-8,
// so that only the record that contains it is rejected.
import { concat } from '../../values/encoding.js';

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
export type Utf8Encoder = (text: string, isLast?: boolean) => Uint8Array;

/** Makes the `Utf8Encoder` of one source. */
export function utf8Encoder(): Utf8Encoder {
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

/** Decodes each byte that `isSpecial` selects on its own, with `special`. */
export function withSpecialBytes(
  decode: Decoder,
  isSpecial: (byte: number) => boolean,
  special: (text: string) => string,
): Decoder {
  return (chunk) => {
    if (!chunk) return decode(chunk);
    let text = '';
    let start = 0;
    chunk.forEach((byte, at) => {
      if (!isSpecial(byte)) return;
      text += decode(chunk.subarray(start, at));
      text += special(decode(chunk.subarray(at, (start = at + 1))));
    });
    return text + decode(chunk.subarray(start));
  };
}

/** The bytes of U+FFFD in the encodings, other than UTF-8, in which that character is valid text. */
const REPLACEMENT_BYTES: Readonly<Record<string, readonly [bytes: number, mask: number]>> = {
  'utf-16le': [0xfdff, 0xffff],
  'utf-16be': [0xfffd, 0xffff],
  gb18030: [0x8431a437 | 0, -1],
  gbk: [0x8431a437 | 0, -1],
};

/** The `Decoder` of a lenient `TextDecoder`, which gives U+FFFD both for that character and for invalid bytes. */
export function decoderOf(
  decoder: Pick<InstanceType<typeof TextDecoder>, 'decode' | 'encoding'>,
): Decoder {
  const decode: Decoder = (chunk) =>
    decoder.decode(chunk, { stream: chunk !== undefined }).replaceAll(REPLACEMENT, INVALID_TEXT);
  const [bytes, mask = 0] = REPLACEMENT_BYTES[decoder.encoding] ?? [];
  if (bytes === undefined) return decode;
  let latest = 0;
  return withSpecialBytes(
    decode,
    (byte) => ((latest = (latest << 8) | byte) & mask) === bytes,
    (text) => (text === INVALID_TEXT ? REPLACEMENT : text),
  );
}
