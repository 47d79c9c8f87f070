import { Problem } from '../errors/problem.js';
import type { UnknownRecord } from '../values/brands.js';
import { concat } from '../values/encoding.js';
import { numberOf, type NumberText } from '../values/number-text.js';
import { put } from '../values/own-keys.js';
import { placeOf, type Origin } from './place.js';
import { hintAt } from './syntax-hint.js';

const SPACES = /[ \t\n\r]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;
// eslint-disable-next-line no-control-regex -- JSON forbids just these in a string
const PLAIN_CHARACTERS = /[^"\\\u0000-\u001f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/y;

/** An array or object that is not closed yet, and for an object the key whose value comes next. */
interface Open {
  readonly container: unknown[] | UnknownRecord;
  key: string;
}

/** Containers are built to this depth, which is more than any call stack lets a step reach. */
export const MAX_BUILT_DEPTH = 2 ** 16;

/** Stands in for a container that is not built. It is not JSON, so no field accepts it. */
const UNBUILT = /* @__PURE__ */ Symbol('unbuilt');

/** What a syntax error expects after a whole value. */
export const END_OF_TEXT = 'the end of the text';

/** Stands in for a value while a container waits for its next part. */
const MORE = /* @__PURE__ */ Symbol('more');

/**
 * Parses the JSON that `JSON.parse` is unsuitable for: text with long numbers, and text with an
 * error to explain. It uses an explicit stack, so deep nesting cannot overflow.
 */
export class DigitKeepingParser {
  hasNumberText = false;
  /** The open containers that are being built. */
  readonly #open: Open[] = [];
  /** For every open container, 1 if it is an array. */
  #isArray: Uint8Array = new Uint8Array(64);
  #depth = 0;
  #at = 0;

  /** Below `builtDepth` levels it only checks the syntax, which takes one byte a level. */
  constructor(
    readonly text: string,
    readonly origin: Origin,
    readonly builtDepth = MAX_BUILT_DEPTH,
  ) {}

  /** The value of the whole text, or the `Problem` with it. */
  parse(): unknown {
    let value: unknown = MORE;
    while (!(value instanceof Problem)) {
      if (value === MORE) value = this.#startValue();
      else if (this.#depth > 0) value = this.#add(value);
      else return this.#peek() === '' ? value : this.#expected(END_OF_TEXT);
    }
    return value;
  }

  #startValue(): unknown {
    const first = this.#peek();
    if (first === '"') return this.#string();
    if (this.#take('[')) return this.#take(']') ? [] : this.#enter(true);
    if (this.#take('{')) return this.#take('}') ? {} : this.#enter(false);
    const number = this.#match(NUMBER);
    if (number) return this.#number(number);
    const word = this.#match(WORD);
    return word ? JSON.parse(word) : this.#expected('a value');
  }

  #enter(isArray: boolean): unknown {
    if (this.#depth === this.#isArray.length) {
      this.#isArray = concat([this.#isArray, this.#isArray]);
    }
    if (this.#depth < this.builtDepth) this.#open.push({ container: isArray ? [] : {}, key: '' });
    this.#isArray[this.#depth++] = Number(isArray);
    return isArray ? MORE : this.#startMember();
  }

  #startMember(): unknown {
    const key = this.#peek() === '"' ? this.#string() : this.#expected('a key in double quotes');
    if (key instanceof Problem) return key;
    const open = this.#open[this.#depth - 1];
    if (open) open.key = key;
    return this.#take(':') ? MORE : this.#expected("':'");
  }

  #add(value: unknown): unknown {
    const isArray = this.#isArray[this.#depth - 1] === 1;
    const open = this.#open[this.#depth - 1];
    if (Array.isArray(open?.container)) open.container.push(value);
    else if (open) put(open.container, open.key, value);
    if (this.#take(',')) return isArray ? MORE : this.#startMember();
    const closer = isArray ? ']' : '}';
    if (!this.#take(closer)) return this.#expected(`',' or '${closer}'`);
    this.#depth--;
    if (!open) return UNBUILT;
    this.#open.pop();
    // `push` leaves room for more, which for a short array is three times the memory.
    return Array.isArray(open.container) ? open.container.slice() : open.container;
  }

  #string(): string | Problem {
    const start = this.#at++;
    do this.#match(PLAIN_CHARACTERS);
    while (this.#match(ESCAPE));
    const next = this.text[this.#at];
    if (next === '"') return JSON.parse(this.text.slice(start, ++this.#at)) as string;
    if (next === undefined) return this.#expected('a closing quote');
    return this.#expected(
      next === '\\' ? 'a valid escape' : 'a closing quote, or an escape such as \\n',
    );
  }

  #number(text: string): number | NumberText {
    const number = numberOf(text);
    this.hasNumberText ||= typeof number !== 'number';
    return number;
  }

  /** The next character that is not whitespace, or `''` at the end. */
  #peek(): string {
    if (this.text.charCodeAt(this.#at) <= 32) this.#match(SPACES);
    return this.text.charAt(this.#at);
  }

  #take(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    return pattern.test(this.text) ? this.text.slice(this.#at, (this.#at = pattern.lastIndex)) : '';
  }

  /** Says where the error is, but does not quote the text, which may be a secret. */
  #expected(expected: string): Problem {
    const { line, column, place } = placeOf(this.text, this.#at, this.origin);
    const text =
      this.#at < this.text.length
        ? `invalid JSON at ${place}: expected ${expected}`
        : `invalid JSON: the text ends at ${place}, where ${expected} was expected`;
    return new Problem('syntax', {
      text,
      expected,
      hint: hintAt(this.text, this.#at),
      params: { line, column },
    });
  }
}
