import { ResultAsync } from 'neverthrow';
import { listSome, preview, quoteKey } from '../errors/preview.js';
import type { Infer, Json, Shape, StructError } from '../index.js';
import { demand, misuse, OBJECT, readRequired, type Requirement } from '../model/options.js';
import { isPlainObject, type UnknownRecord } from '../values/brands.js';
import { get, put } from '../values/own-keys.js';
import { failed, unsent } from './account.js';
import { contractOf, type Endpoint } from './endpoint.js';
import { exchange } from './exchange.js';
import { MAX_TIMEOUT } from './fetch-limits.js';
import { replyOf, type Reply } from './reply.js';
import { prepare } from './request.js';
import type { Shorthand, ShorthandDef } from './shorthand.js';

type Endpoints = Readonly<Record<string, Endpoint>>;

/** The options of `contracts`. */
export interface ContractsOptions<E extends Endpoints = Endpoints> {
  /** The URL that each endpoint's path is appended to. */
  readonly baseUrl: string | URL;
  /** The endpoints, by the name that is passed to `send`. */
  readonly endpoints: E;
  /** The time limit for a complete response, in milliseconds. Default 10,000; at most 300,000. */
  readonly timeout?: number | undefined;
}

type BodyOf<E> = E extends { readonly response: infer Response extends Shape | Shorthand }
  ? Infer<Response extends Shape ? Response : ShorthandDef<Response>>
  : Json | undefined;

/** The endpoints of one server, and the variables that calls to them share. */
export interface Api<E extends Endpoints> {
  /**
   * Sends an endpoint's request, and validates the response. `variables` override shared variables.
   */
  readonly send: <Name extends keyof E & string>(
    name: Name,
    variables?: object,
  ) => ResultAsync<Reply<BodyOf<E[Name]>>, StructError>;
  /** Stores a variable for later calls, such as a token or an id. */
  readonly share: (key: string, value: unknown) => void;
  /** The variables that `share` has stored. */
  readonly shared: Readonly<Record<string, unknown>>;
}

function isBase(value: unknown): boolean {
  try {
    const { protocol, username, password, search, hash } = new URL(value as string);
    return /^https?:$/.test(protocol) && username + password + search + hash === '';
  } catch {
    return false;
  }
}

const BASE: Requirement = ['an http or https URL with no credentials or query', isBase];
const TIMEOUT: Requirement = [
  'a whole number of milliseconds from 1 to 300000, which is the longest that fetch waits',
  (value) =>
    typeof value === 'number' && Number.isInteger(value) && value > 0 && value <= MAX_TIMEOUT,
];

/**
 * Creates a client for contract tests of a REST API, from a table of its endpoints. It uses
 * `fetch`.
 */
export function contracts<const E extends Endpoints>(options: ContractsOptions<E>): Api<E> {
  readRequired(
    'contracts',
    options,
    { baseUrl: BASE, endpoints: ['an object', isPlainObject] },
    { timeout: TIMEOUT },
  );
  const { baseUrl, endpoints, timeout = 10_000 } = options;
  const base = new URL(baseUrl);
  const byName = new Map(
    Object.entries(endpoints).map(([name, each]) => [name, contractOf(name, each)]),
  );
  const shared: UnknownRecord = {};

  function send(name: string, variables: object = {}): ResultAsync<Reply<unknown>, StructError> {
    const contract =
      byName.get(name) ??
      misuse(
        'send',
        `there is no endpoint ${preview(name)} among ${listSome([...byName.keys()], quoteKey)}`,
      );
    demand('send', 'the variables', variables, OBJECT);
    const valueOf = (key: string): unknown => {
      try {
        const given = get(variables as UnknownRecord, key);
        return given === undefined ? get(shared, key) : given;
      } catch {
        // A variable that cannot be read has no value.
        return undefined;
      }
    };
    return prepare(base, contract, valueOf)
      .mapErr((error) => unsent(error, contract))
      .asyncAndThen((request) =>
        ResultAsync.fromSafePromise(exchange(request, timeout)).andThen((reply) =>
          replyOf(reply, contract).mapErr((error) => failed(error, contract, request, reply)),
        ),
      );
  }
  const share = (key: string, value: unknown): void => {
    put(shared, key, value);
  };
  return Object.freeze({ send, share, shared }) as Api<E>;
}
