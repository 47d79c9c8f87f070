// Decodes the encodings other than UTF-8 and UTF-16. Node's own `TextDecoder` reads several of them
// wrongly. The library's tables are large, so this module is loaded only when it is needed.
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { LF } from '../json/bytes.js';
import { INVALID_TEXT, REPLACEMENT, type Decoder } from './transcode.js';

/** U+FFFD in GB 18030, the only legacy encoding in which that character is valid text. */
const GB_REPLACEMENT = 0x8431a437 | 0;

function plainDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  return (chunk) =>
    decoder.decode(chunk, { stream: chunk !== undefined }).replaceAll(REPLACEMENT, INVALID_TEXT);
}

/** Decodes each byte that `isSpecial` selects on its own, with `special`. */
function withSpecialBytes(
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

function keepingReplacementCharacter(decode: Decoder): Decoder {
  let lastFour = 0;
  return withSpecialBytes(
    decode,
    (byte) => (lastFour = (lastFour << 8) | byte) === GB_REPLACEMENT,
    (text) => (text === INVALID_TEXT ? REPLACEMENT : text),
  );
}

/** An ISO-2022-JP line that does not shift back to ASCII would corrupt all later lines. */
function resettingAtLineEnds(decode: Decoder): Decoder {
  return withSpecialBytes(
    decode,
    (byte) => byte === LF,
    (text) => (text.endsWith('\n') ? text : `${text}${decode(undefined)}\n`),
  );
}

/** The decoder of a legacy encoding, by its standard name. */
export function legacyDecoder(encoding: string): Decoder {
  const decode = plainDecoder(encoding);
  if (encoding === 'iso-2022-jp') return resettingAtLineEnds(decode);
  return encoding.startsWith('gb') ? keepingReplacementCharacter(decode) : decode;
}
