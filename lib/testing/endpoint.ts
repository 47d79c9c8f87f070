import { quoteKey } from '../errors/preview.js';
import { is, json, type ReadonlyJson, type Shape } from '../index.js';
import { misuse, OBJECT, readRequired, TEXT, type Requirement } from '../model/options.js';
import { isObject, isPlainObject } from '../values/brands.js';
import { shapeOf, type Shorthand } from './shorthand.js';
import { hasPlaceholder } from './template.js';

type Scalar = string | number | boolean;

/** The fields of a query or a form. A list repeats its key. */
export type Pairs = Readonly<Record<string, Scalar | readonly Scalar[]>>;

/**
 * A request and the shape of its response. Any string value in the request may have `{{name}}`
 * placeholders.
 */
export interface Endpoint {
  /** Describes the endpoint in failure messages. */
  readonly description?: string | undefined;
  readonly request: {
    /** Default: `GET`, or `POST` if there is a body. */
    readonly method?: string | undefined;
    /** The path, which is appended to `baseUrl`. It may include a query string. */
    readonly path: string;
    readonly headers?: Readonly<Record<string, string>> | undefined;
    /** Query parameters, which are appended to any in `path`. A list repeats its key. */
    readonly query?: Pairs | undefined;
    /** Sent as JSON, or as a form if the content type says so. */
    readonly body?: ReadonlyJson | undefined;
  };
  /** The shape of the response body. Without it, the body may be empty or any JSON. */
  readonly response?: Shape | Shorthand | undefined;
}

/** An endpoint that has been checked, with its defaults filled in. */
export interface Contract {
  readonly title: string;
  readonly method: string;
  readonly path: string;
  /** With names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly query: Pairs;
  readonly body: ReadonlyJson | undefined;
  readonly isForm: boolean;
  readonly response: Shape | undefined;
}

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** Whether this is a valid header value. For any other, `fetch` throws an error that quotes it. */
export function isHeaderText(text: unknown): boolean {
  return typeof text === 'string' && /^[\t -~\xa0-\xff]*$/.test(text);
}

function isPairs(value: unknown): boolean {
  const isScalar = (each: unknown): boolean =>
    ['string', 'number', 'boolean'].includes(typeof each);
  return isPlainObject(value) && Object.values(value).flat().every(isScalar);
}

const REQUEST = {
  method: ['an HTTP method such as GET', (value) => typeof value === 'string' && TOKEN.test(value)],
  headers: [
    'an object of valid header names, each with one line of Latin-1 text',
    (value) =>
      isPlainObject(value) &&
      Object.entries(value).every(([name, text]) => TOKEN.test(name) && isHeaderText(text)),
  ],
  query: ['an object of text, numbers, booleans and lists of those', isPairs],
  body: ['a JSON value', (value) => is(json(), value)],
} satisfies Record<string, Requirement>;

function keysIn(value: unknown): string[] {
  return isObject(value)
    ? Object.entries(value).flatMap(([key, part]) => [key, ...keysIn(part)])
    : [];
}

/** Checks an endpoint, and throws a `TypeError` if it could never be sent. */
export function contractOf(name: string, endpoint: Endpoint): Contract {
  const where = `contracts: endpoint ${quoteKey(name)}`;
  readRequired(where, endpoint, { request: OBJECT }, { description: TEXT, response: OBJECT });
  readRequired(where, endpoint.request, { path: TEXT }, REQUEST);
  const { description, request, response } = endpoint;
  const { path, query = {}, body } = request;
  const method = request.method?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST');
  const headers: Record<string, string> = {
    accept: 'application/json',
    ...(body !== undefined && { 'content-type': 'application/json' }),
    ...Object.fromEntries(
      Object.entries(request.headers ?? {}).map(([key, text]) => [key.toLowerCase(), text]),
    ),
  };
  const type = headers['content-type'] ?? '';
  const isForm = /^application\/x-www-form-urlencoded\b/i.test(type);

  if (/^https?:/i.test(path)) {
    misuse(where, 'the path must not include a host; put the host in baseUrl');
  }
  const names = Object.keys(request.headers ?? {}).map((key) => key.toLowerCase());
  const repeated = names.find((key, index) => names.indexOf(key) < index);
  if (repeated) {
    misuse(where, `the header ${repeated} is given twice; combine its values in one header`);
  }
  if (body !== undefined) {
    if (method === 'GET' || method === 'HEAD') misuse(where, `${method} cannot have a body`);
    if (isForm && !isPairs(body)) misuse(where, `a form's body must be ${REQUEST.query[0]}`);
    if (!isForm && !/json/i.test(type)) {
      misuse(
        where,
        'a body is sent as JSON or as a form; set the content type to application/json or application/x-www-form-urlencoded',
      );
    }
  }
  if (keysIn([query, body]).some(hasPlaceholder)) {
    misuse(where, 'a {{name}} placeholder is allowed in a value, but not in a key');
  }
  const title = description === undefined ? name : `${name}: ${description}`;
  return {
    title,
    method,
    path,
    headers,
    query,
    body,
    isForm,
    response: response && shapeOf(response),
  };
}

/** A request that is ready to send. */
export interface Prepared {
  readonly method: string;
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | undefined;
}
