// Fills in `{{name}}` placeholders in one pass, so that a value is never treated as a template.
import { quoteKey } from '../errors/preview.js';
import { conform, json, type Issue, type IssueCode, type ReadonlyJson } from '../index.js';
import { isObject } from '../values/brands.js';

const PLACEHOLDER = /\{\{\s*([^{}\s?]+(?: [^{}\s?]+)*)\s*(\?)?\s*\}\}/g;
const ALONE = /* @__PURE__ */ new RegExp(`^${PLACEHOLDER.source}$`);
const ANY_JSON = /* @__PURE__ */ json();

/** Escapes a value for its position, or returns `undefined` if it is not allowed there. */
export type Escape = (text: string, isOptional: boolean) => string | undefined;

/** Does this text have a `{{name}}`? */
export function hasPlaceholder(text: string): boolean {
  return text.search(PLACEHOLDER) >= 0;
}

/** Fills the templates of one request, and collects the issues. No issue shows a value. */
export class Filler {
  readonly issues: Issue[] = [];

  constructor(readonly valueOf: (name: string) => unknown) {}

  /** Fills the placeholders in text. `place` names the part of the request, for messages. */
  text(template: string, place: string, escape: Escape = (text) => text): string {
    return template.replace(PLACEHOLDER, (_, name: string, mark: string | undefined) => {
      const value = this.#valueFor(name, mark) ?? '';
      const isText = typeof value === 'string' && !/\p{Cs}/u.test(value);
      if (!isText && !Number.isFinite(value) && !['boolean', 'bigint'].includes(typeof value)) {
        return this.#refuse(
          'type',
          name,
          `must be well-formed text, a finite number or a boolean in ${place}`,
        );
      }
      const escaped = escape(
        `${value as string | number | boolean | bigint}`,
        !!mark || this.issues.length > 0,
      );
      return (
        escaped ??
        this.#refuse(
          'format',
          name,
          `${value === '' ? 'is empty, and so' : 'has a value that'} is not allowed in ${place}`,
        )
      );
    });
  }

  /** A JSON value with its text filled. A placeholder that stands alone keeps its value's type. */
  json(template: ReadonlyJson): unknown {
    if (Array.isArray(template)) return template.map((item: ReadonlyJson) => this.json(item));
    if (isObject(template)) {
      return Object.fromEntries(
        Object.entries(template).map(([key, part]) => [key, this.json(part)]),
      );
    }
    if (typeof template !== 'string') return template;
    const [, name, mark] = ALONE.exec(template) ?? [];
    if (name === undefined) return this.text(template, 'the body');
    const value = this.valueOf(name);
    if (value === undefined) return this.#valueFor(name, mark) ?? '';
    return conform(ANY_JSON, value).match(
      (copy) => copy,
      () =>
        this.#refuse(
          'type',
          name,
          'must be a JSON value in the body; if it is a rich value, simplify it first',
        ),
    );
  }

  /** In text, `null` counts as missing too. */
  #valueFor(name: string, mark: string | undefined): unknown {
    const value = this.valueOf(name);
    if (value !== undefined && value !== null) return value;
    if (!mark) {
      // A `null` that is passed hides a shared value, so sharing one would not help.
      const complaint =
        value === null ? 'is null; pass a value' : 'has no value; pass or share one';
      this.#refuse('missing', name, `${complaint}, or write {{${name}?}}`);
    }
    return undefined;
  }

  #refuse(code: IssueCode, name: string, complaint: string): string {
    this.issues.push({
      code,
      path: [],
      message: `the variable ${quoteKey(name)} ${complaint}`,
      params: { name },
    });
    return '';
  }
}
