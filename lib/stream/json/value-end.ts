// Finds where a JSON value ends, without parsing it. In a sequence, it may be malformed.
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isSpace,
  LF,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  RS,
  SPACE,
} from '../../json/bytes.js';

/** Finds the end of one JSON value by matching only brackets and quotes. */
export class ValueEnd {
  /** How many line feeds it has passed. */
  lineFeeds = 0;
  protected isInString = false;
  #depth = 0;
  #isEscaped = false;

  /**
   * Resumes the search at `start`. Returns the index after the value, or `undefined` if it
   * continues past the chunk.
   */
  findIn(chunk: Uint8Array, start: number): number | undefined {
    for (let at = start; at < chunk.length; at++) {
      if (this.isInString && !this.#isEscaped) at = endOfPlainText(chunk, at);
      const byte = chunk[at] as number;
      if (this.endsBefore(byte)) return at;
      if (byte === LF) this.lineFeeds++;
      if (this.endsWith(byte)) return at + 1;
    }
    return undefined;
  }

  /** Is this the first byte after the value? */
  protected endsBefore(byte: number): boolean {
    return this.#depth === 0 && !this.isInString && endsScalar(byte);
  }

  /** Consumes a byte of the value, and returns whether it is the last. */
  protected endsWith(byte: number): boolean {
    if (this.isInString) {
      this.isInString = this.#isEscaped || byte !== QUOTE;
      this.#isEscaped = !this.#isEscaped && byte === BACKSLASH;
      return !this.isInString && this.#depth === 0;
    }
    if (byte === QUOTE) this.isInString = true;
    else if (isOpener(byte)) this.#depth++;
    return isCloser(byte) && --this.#depth === 0;
  }
}

/** Is it `{` or `[`? */
export function isOpener(byte: number | undefined): boolean {
  return byte === OPEN_OBJECT || byte === OPEN_ARRAY;
}

/** Is it `}` or `]`? */
function isCloser(byte: number): boolean {
  return byte === CLOSE_OBJECT || byte === CLOSE_ARRAY;
}

/** Is it whitespace, or a punctuation mark that may follow a value? */
function endsScalar(byte: number): boolean {
  return byte === COMMA || byte === COLON || isCloser(byte) || isSpace(byte);
}

/** The index of the next byte that matters inside a string, or else of the chunk's last byte. */
function endOfPlainText(chunk: Uint8Array, start: number): number {
  const last = chunk.length - 1;
  let at = start;
  for (; at < last; at++) {
    const byte = chunk[at] as number;
    if (byte === QUOTE || byte === BACKSLASH || byte < SPACE) break;
  }
  return at;
}

/**
 * Finds the end of an object, an array or a string. A truncated value ends where the next record
 * clearly starts, which never happens inside valid JSON.
 */
export class RecordEnd extends ValueEnd {
  /** It has a `{` or `[` where JSON allows none, which may be the start of another record. */
  mayHoldOthers = false;
  #previous = 0;
  /** The last byte that is neither whitespace nor inside a string. */
  #previousMark = COLON;
  /** A bit for each of the innermost open containers, which is set for an object. */
  #objects = 0;

  /** Once `isBroken` is set, string boundaries are unknown, so brackets are not counted. */
  constructor(public isBroken = false) {
    super();
  }

  protected override endsBefore(byte: number): boolean {
    if (byte === RS) return true;
    if (this.isInString) return false;
    if (this.#previous === CLOSE_OBJECT && byte === OPEN_OBJECT) return true;
    if (this.#previous !== LF) return false;
    return this.isBroken ? !isSpace(byte) && !isCloser(byte) : this.#isMisplacedOpener(byte);
  }

  protected override endsWith(byte: number): boolean {
    const followsString = this.#previous === QUOTE && !this.isInString;
    if (this.isInString ? byte === LF : followsString && !endsScalar(byte)) {
      this.isBroken = true;
      this.isInString = false;
    }
    if (!this.isInString) this.#noteBracket(byte);
    this.#previous = byte;
    if (!isSpace(byte) && !this.isInString) this.#previousMark = byte;
    return !this.isBroken && super.endsWith(byte);
  }

  #noteBracket(byte: number): void {
    this.mayHoldOthers ||= this.#isMisplacedOpener(byte);
    if (isOpener(byte)) this.#objects = (this.#objects << 1) | Number(byte === OPEN_OBJECT);
    else if (isCloser(byte)) this.#objects >>>= 1;
  }

  #isMisplacedOpener(byte: number): boolean {
    const mark = this.#previousMark;
    const isInArray = (this.#objects & 1) === 0;
    return (
      isOpener(byte) && mark !== COLON && mark !== OPEN_ARRAY && !(mark === COMMA && isInArray)
    );
  }
}

/** The end of a number, of `true`, `false` or `null`, or of a word that is not JSON. */
export class WordEnd extends ValueEnd {
  /** Whitespace follows it, so it cannot have been cut off. */
  isTerminated = false;

  protected override endsBefore(byte: number): boolean {
    this.isTerminated = isSpace(byte);
    return this.isTerminated || byte === RS || byte === QUOTE || isOpener(byte);
  }

  protected override endsWith(): boolean {
    return false;
  }
}
