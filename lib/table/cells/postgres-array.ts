// Arrays as PostgreSQL writes them: `{1,2,3}`, `{a,"b c",NULL}`, `{{1,2},{3,4}}`.
import { Problem } from '../../errors/problem.js';
import { MAX_BUILT_DEPTH } from '../../json/parser.js';
import { readJson } from '../../json/read.js';
import type { ShapeInfo } from '../../model/shape-info.js';
import { replaceMatches } from '../../values/strings.js';
import { contentOf, layersOf } from '../column-content.js';

/** The shape of the item at an index, if this is a list, a set or a tuple. */
export function itemOf(shape: ShapeInfo, index: number): ShapeInfo | undefined {
  const inner = layersOf(shape).at(-1) as ShapeInfo;
  if ('items' in inner) return inner.items[index] ?? inner.rest;
  return 'item' in inner ? inner.item : undefined;
}

/** PostgreSQL ignores only these around an item. A no-break space is part of it. */
function isSpace(unit: number): boolean {
  return unit === 0x20 || (unit >= 0x09 && unit <= 0x0d);
}

/** An array that is being read. */
interface OpenArray {
  readonly shape: ShapeInfo | undefined;
  readonly items: unknown[];
}

/** Reads one such array. Its items are text, except for `NULL` and for those that hold JSON. */
export class PostgresArray {
  /** Some number in it is a `NumberText`. */
  hasNumberText = false;
  #at = 0;

  constructor(readonly text: string) {}

  /** The array, or `undefined` if the text is not one. */
  read(shape?: ShapeInfo): unknown[] | undefined {
    const whole: unknown[] = [];
    const open: OpenArray[] = [{ shape, items: whole }];
    if (!this.#takes('{')) return undefined;
    for (let level = open.at(-1); level; level = open.at(-1)) {
      const { items } = level;
      if (this.#takes('}')) {
        open.pop();
        continue;
      }
      if (items.length > 0 && !this.#takes(',')) return undefined;
      const itemShape = level.shape && itemOf(level.shape, items.length);
      const inner = this.#takes('{') ? [] : undefined;
      if (inner && open.push({ shape: itemShape, items: inner }) > MAX_BUILT_DEPTH) {
        return undefined;
      }
      const item = inner ?? this.#readItem(itemShape);
      if (item === undefined) return undefined;
      items.push(item);
    }
    return this.#at === this.text.length ? whole : undefined;
  }

  #takes(mark: string): boolean {
    while (isSpace(this.text.charCodeAt(this.#at))) this.#at++;
    return this.text[this.#at] === mark && ++this.#at > 0;
  }

  #readItem(shape: ShapeInfo | undefined): unknown {
    const isQuoted = this.#takes('"');
    const written = this.#readUntil(isQuoted ? '"' : ',{}"', isQuoted);
    if (isQuoted ? !this.#takes('"') : written === '') return undefined;
    if (!isQuoted && /^null$/i.test(written)) return null;
    const text = written.includes('\\')
      ? replaceMatches(written, /\\./gs, (pair) => pair.charAt(1))
      : written;
    const parsed = shape && contentOf(shape, true).content === 'json' ? readJson(text) : undefined;
    if (!parsed || parsed instanceof Problem) return text;
    this.hasNumberText ||= parsed.hasNumberText;
    return parsed.value;
  }

  /** The text, with its escapes, up to one of these marks that has no backslash before it. */
  #readUntil(marks: string, keepsSpaces: boolean): string {
    const { text } = this;
    const start = this.#at;
    let end = start;
    while (this.#at < text.length && !marks.includes(text.charAt(this.#at))) {
      const character = text.charAt(this.#at);
      this.#at += character === '\\' ? 2 : 1;
      if (keepsSpaces || !isSpace(character.charCodeAt(0))) end = this.#at;
    }
    return text.slice(start, end);
  }
}
