import { Problem } from '../errors/problem.js';
import type { UnknownRecord } from '../values/brands.js';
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
  readonly #open: Open[] = [];
  #at = 0;

  constructor(
    readonly text: string,
    readonly origin: Origin,
  ) {}

  /** The value of the whole text, or the `Problem` with it. */
  parse(): unknown {
    let value: unknown = MORE;
    while (!(value instanceof Problem)) {
      const open = this.#open.at(-1);
      if (value === MORE) value = this.#startValue();
      else if (open) value = this.#addTo(open, value);
      else return this.#peek() === '' ? value : this.#expected(END_OF_TEXT);
    }
    return value;
  }

  #startValue(): unknown {
    const first = this.#peek();
    if (first === '"') return this.#string();
    if (this.#take('[')) return this.#take(']') ? [] : this.#startPart(this.#push([]));
    if (this.#take('{')) return this.#take('}') ? {} : this.#startPart(this.#push({}));
    const number = this.#match(NUMBER);
    if (number) return this.#number(number);
    const word = this.#match(WORD);
    return word ? JSON.parse(word) : this.#expected('a value');
  }

  #push(container: Open['container']): Open {
    const open = { container, key: '' };
    this.#open.push(open);
    return open;
  }

  #startPart(open: Open): unknown {
    if (Array.isArray(open.container)) return MORE;
    const key = this.#peek() === '"' ? this.#string() : this.#expected('a key in double quotes');
    if (key instanceof Problem) return key;
    open.key = key;
    return this.#take(':') ? MORE : this.#expected("':'");
  }

  #addTo(open: Open, value: unknown): unknown {
    const { container, key } = open;
    if (Array.isArray(container)) container.push(value);
    else put(container, key, value);
    if (this.#take(',')) return this.#startPart(open);
    const closer = Array.isArray(container) ? ']' : '}';
    return this.#take(closer) ? this.#open.pop()?.container : this.#expected(`',' or '${closer}'`);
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
