// Finds the end of each record in a JSON sequence, including malformed records.
import {
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isSpace,
  LF,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  RS,
} from '../json/bytes.js';
import { endsScalar, isCloser, isOpener, ValueEnd } from './value-end.js';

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
