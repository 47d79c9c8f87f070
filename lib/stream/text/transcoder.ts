import { hintOf, option } from '../../errors/hint.js';
import type { Problem } from '../../errors/problem.js';
import { INVALID_BYTES, markedEncoding } from '../../json/text.js';
import { concat } from '../../values/encoding.js';
import {
  decoderOf,
  INVALID_TEXT,
  REPLACEMENT,
  utf8Encoder,
  type Decoder,
  type Utf8Encoder,
} from './decode-and-encode.js';
import { encodingOf, showsEncoding, utf8Guard } from './detect-encoding.js';
import { NO_BYTES } from './record-buffer.js';

/** Any bytes are valid in these encodings, so they would garble UTF-8 with no error. */
const SINGLE_BYTE = /^(?:windows|iso-8859|koi8|ibm|macintosh|x-mac)/;

const HALF_A_PAIR = /* @__PURE__ */ INVALID_BYTES.with({
  text: 'the text has half of a surrogate pair',
  hint: 'it was split inside a character, so pass the original bytes',
});

/** Converts a source's pieces to UTF-8. It holds the first bytes until it knows their encoding. */
export class Transcoder {
  /** The problem of a record that is not valid text, with the fix that suits this source. */
  invalidText: Problem = HALF_A_PAIR;
  /** The standard name of the option `encoding`. */
  readonly #asked: string | undefined;
  /** Only text needs it. UTF-8 bytes pass unchanged. */
  #encode: Utf8Encoder | undefined;
  #legacyDecoder: Decoder | undefined;
  #decode: Decoder | undefined;
  #head: Uint8Array | undefined = NO_BYTES;
  #hasText = false;
  readonly #refuseUtf8: ((bytes: Uint8Array) => void) | undefined;

  /** With `isLossless`, UTF-8 is refused where a single-byte encoding has been asked for. */
  constructor(label: string | undefined, isLossless = false) {
    this.#asked = label && new TextDecoder(label).encoding;
    if (isLossless && SINGLE_BYTE.test(this.#asked ?? '')) {
      this.#refuseUtf8 = utf8Guard(this.#asked as string);
    }
  }

  /** Loads the decoder of a legacy encoding, if one was asked for. Call it before `take`. */
  async load(): Promise<void> {
    if (!this.#asked || this.#asked.startsWith('utf-')) return;
    const { legacyDecoder } = await import('./legacy-decoder.js');
    this.#legacyDecoder = legacyDecoder(this.#asked);
  }

  /** Processes the next piece, or `undefined` at the end. */
  take(piece: string | Uint8Array | undefined): Uint8Array {
    if (typeof piece !== 'string') return piece ? this.#fromBytes(piece, false) : this.#end();
    const held = this.#head?.length ? this.#fromBytes(NO_BYTES, true) : NO_BYTES;
    this.#head = undefined;
    return concat([held, this.#fromText(this.#withoutReplacements(piece))]);
  }

  /**
   * With a legacy encoding, U+FFFD in text means that the source has already decoded its bytes as
   * UTF-8.
   */
  #withoutReplacements(text: string): string {
    if (!this.#legacyDecoder || !text.includes(REPLACEMENT)) return text;
    this.invalidText = INVALID_BYTES.with({
      text: 'the source has already decoded the text with the wrong encoding',
      hint: 'open it with no encoding, so that it yields bytes',
    });
    return text.replaceAll(REPLACEMENT, INVALID_TEXT);
  }

  #end(): Uint8Array {
    const rest = this.#fromBytes(NO_BYTES, true);
    return this.#encode
      ? concat([rest, this.#encode(this.#decode?.(undefined) ?? '', true)])
      : rest;
  }

  #fromText(text: string): Uint8Array {
    const hasMark = !this.#hasText && text.startsWith('\ufeff');
    this.#hasText ||= text !== '';
    return (this.#encode ??= utf8Encoder())(hasMark ? text.slice(1) : text);
  }

  #fromBytes(piece: Uint8Array, isLast: boolean): Uint8Array {
    let bytes = piece;
    if (this.#head) {
      if (this.#head.length > 0) bytes = concat([this.#head, piece]);
      if (!isLast && !showsEncoding(bytes)) {
        // A copy, because the source may reuse its chunk.
        this.#head = bytes.slice();
        return NO_BYTES;
      }
      this.#head = undefined;
      bytes = this.#start(bytes);
    }
    if (this.#decode && this.#decode === this.#legacyDecoder) this.#refuseUtf8?.(bytes);
    return this.#decode ? this.#fromText(this.#decode(bytes)) : bytes;
  }

  /** Chooses the decoder, and returns the first bytes without a UTF-8 byte-order mark. */
  #start(head: Uint8Array): Uint8Array {
    const encoding = encodingOf(head, this.#asked);
    const isMarked = markedEncoding(head) !== undefined;
    this.invalidText = INVALID_BYTES.with({
      text: `the bytes are not valid ${encoding}`,
      hint: isMarked
        ? 'the byte-order mark names that encoding, so the file is damaged; export it again'
        : this.#asked
          ? hintOf`check ${option('encoding')}, or export the file again as UTF-8`
          : hintOf`save them as UTF-8, or use ${option('encoding')}, such as 'windows-1252'`,
    });
    if (encoding === 'utf-8') return isMarked ? head.subarray(3) : head;
    this.#decode = encoding.startsWith('utf-16')
      ? decoderOf(new TextDecoder(encoding, { ignoreBOM: true }))
      : this.#legacyDecoder;
    return head;
  }
}
