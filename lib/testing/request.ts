import { err, ok, type Result } from 'neverthrow';
import { StructError, type Issue } from '../index.js';
import { isHeaderText, type Contract, type Pairs, type Prepared } from './endpoint.js';
import { unsendableParts } from './fetch-limits.js';
import { Filler, type Escape } from './template.js';

/** An empty value would remove its path segment, and so request a different resource. */
const inPath: Escape = (text, isOptional) =>
  text || isOptional ? encodeURIComponent(text) : undefined;

/** A value that is only part of a header must not close its quotes or start another cookie. */
function inHeader(name: string, template: string): Escape {
  const enders = [
    // Inside quotes, a backslash is dropped and would escape a closing quote after it.
    ...(template.includes('"') ? ['"', '\\'] : []),
    name === 'cookie' && template.includes('=') && ';',
  ];
  // `fetch` would trim leading and trailing spaces.
  return (text) =>
    isHeaderText(text) &&
    text === text.trim() &&
    !enders.some((mark) => mark && text.includes(mark))
      ? text
      : undefined;
}

/** A `?` that is not part of a `{{name?}}`. */
export const QUERY_MARK = /\?(?!\s*\}\})/;

/** `URL` resolves these, however they are encoded. */
const DOT_SEGMENT = /(?:^|[/\\])(?:\.|%2e){1,2}(?:[/\\#]|$)/i;

/** `URL` would delete a tab or a line break. */
function keepingWhitespace(text: string): string {
  return text.replace(/[\t\n\r]/g, encodeURIComponent);
}

function pairsOf(pairs: Pairs, place: string, filler: Filler): [string, string][] {
  return Object.entries(pairs).flatMap(([key, values]) =>
    [values].flat().map((value): [string, string] => [key, filler.text(String(value), place)]),
  );
}

function urlOf(base: URL, { path, query }: Contract, filler: Filler): URL {
  const [route = '', ...search] = path.split(QUERY_MARK);
  const filled = filler.text(route.replace(/^\//, ''), 'the path', inPath);
  if (DOT_SEGMENT.test(filled)) {
    filler.issues.push({
      code: 'format',
      path: [],
      message: "the path must not have a '.' or '..' segment",
    });
  }
  // Set part by part, so that no variable can change the host.
  const url = new URL(base);
  // `URL` would turn a backslash into a slash.
  const segments = keepingWhitespace(filled).replaceAll('\\', '%5C');
  url.pathname = `${base.pathname.replace(/\/$/, '')}/${segments}`;
  // Joined as text, because `searchParams` would re-encode the path's own query.
  const written = keepingWhitespace(filler.text(search.join('?'), 'the query', encodeURIComponent));
  const added = new URLSearchParams(pairsOf(query, 'the query', filler)).toString();
  const whole = written && added ? `${written}&${added}` : written + added;
  url.search = whole && `?${whole}`;
  return url;
}

function bodyOf({ body, isForm }: Contract, filler: Filler): string | undefined {
  if (body === undefined) return undefined;
  return isForm
    ? new URLSearchParams(pairsOf(body as Pairs, 'the form', filler)).toString()
    : JSON.stringify(filler.json(body));
}

/** Fills an endpoint's request with variables. */
export function prepare(
  base: URL,
  contract: Contract,
  valueOf: (name: string) => unknown,
): Result<Prepared, StructError> {
  const filler = new Filler(valueOf);
  const url = urlOf(base, contract, filler);
  const headers = Object.entries(contract.headers).map(([name, text]): [string, string] => [
    name,
    filler.text(text, `the header ${name}, as one value in Latin-1`, inHeader(name, text)),
  ]);
  const body = bodyOf(contract, filler);
  if (filler.issues.length > 0) return err(new StructError(filler.issues));
  const request = { method: contract.method, url, headers: Object.fromEntries(headers), body };
  const issues = unsendableParts(request).map((message): Issue => ({
    code: 'format',
    path: [],
    message,
  }));
  return issues.length > 0 ? err(new StructError(issues)) : ok(request);
}
