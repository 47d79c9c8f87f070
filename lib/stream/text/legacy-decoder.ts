// Decodes the encodings other than UTF-8 and UTF-16. Node's own `TextDecoder` reads several of them
// wrongly. The library's tables are large, so this module is loaded only when it is needed.
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { LF } from '../../json/bytes.js';
import { decoderOf, withSpecialBytes, type Decoder } from './decode-and-encode.js';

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
  const decode = decoderOf(new TextDecoder(encoding));
  return encoding === 'iso-2022-jp' ? resettingAtLineEnds(decode) : decode;
}
