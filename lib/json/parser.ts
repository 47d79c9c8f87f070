import { Problem } from '../errors/problem.js';
import type { UnknownRecord } from '../values/brands.js';
import { concat } from '../values/encoding.js';
import { numberOf, type NumberText } from '../values/number-text.js';
import { put } from '../values/own-keys.js';

/** Where some text starts in its file. Both count from 1. */
export interface Origin {
  readonly line: number;
  /** Unknown if other values come before it on that line. */
  readonly column: number | undefined;
  /** Words for a message, if the text is not a record. */
  readonly where?: string;
}

/** The start of a file. */
export const START: Origin = { line: 1, column: 1 };

/** The line and column of an index in some text, and both as words for a message. */
function placeOf(
  text: string,
  index: number,
  origin: Origin,
): { line: number; column: number; place: string } {
  let { line, column: firstColumn } = origin;
  let lineStart = 0;
  for (let at = 0; at < index; at++) {
    if (text[at] !== '\n') continue;
    line++;
    lineStart = at + 1;
    firstColumn = 1;
  }
  const column = index - lineStart + (firstColumn ?? 1);
  const inLine = firstColumn ? `column ${column}` : `character ${column} of the record`;
  return { line, column, place: line === 1 ? inLine : `line ${line}, ${inLine}` };
}

function notFinite(name: string): string {
  return `${name} is not valid JSON, so write null instead; Python's json.dumps writes it unless allow_nan=False`;
}

/** Common departures from JSON: the text before and after the error, and the fix. */
const HABITS: readonly (readonly [before: RegExp, after: RegExp, hint: string])[] = [
  [/(?:)/, /^[/#]/, 'JSON has no comments, so remove the comment'],
  [/(?:)/, /^`/, 'remove the code fence'],
  [/(?:)/, /^-?NaN/, /* @__PURE__ */ notFinite('NaN')],
  [/(?:)/, /^\+?Infinity/, /* @__PURE__ */ notFinite('Infinity')],
  [/(?:)/, /^-Infinity/, /* @__PURE__ */ notFinite('-Infinity')],
  [
    /(?:)/,
    /^\ufeff/,
    'remove the invisible byte-order mark, which is often left by concatenating files',
  ],
  [/,\s*$/, /^[}\]]/, 'remove the trailing comma'],
  [/\r$/, /^[{[]/, 'if lines end with CR alone, save them with LF or CRLF'],
];

/** The fix for a syntax error at this index, if it is a common one. It quotes nothing. */
export function hintAt(text: string, index: number): string | undefined {
  const start = text.slice(Math.max(0, index - 80), index);
  const rest = text.slice(index, index + '-Infinity'.length);
  return HABITS.find(([before, after]) => before.test(start) && after.test(rest))?.[2];
}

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
    const summary = `invalid JSON${this.origin.where ?? ''}`;
    const text =
      this.#at < this.text.length
        ? `${summary} at ${place}: expected ${expected}`
        : `${summary}: the text ends at ${place}, where ${expected} was expected`;
    return new Problem('syntax', {
      text,
      summary,
      expected,
      hint: hintAt(this.text, this.#at),
      params: { line, column },
    });
  }
}
