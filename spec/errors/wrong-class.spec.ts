import { File } from 'node:buffer';
import {
  assert,
  bigint,
  bool,
  bytes,
  choice,
  conform,
  date,
  datetime,
  dict,
  discriminator,
  int,
  is,
  json,
  lazy,
  list,
  num,
  parse,
  rat,
  simplify,
  str,
  stringify,
  structDef,
  union,
} from 'structable';
import { form } from 'structable/web';
import { datePattern, unixMillis } from 'structable/formats';
import { foreign, issueOf, nest, valueOf } from '../support/results.js';

const Page = structDef(int('page', { default: 1 }), int('size', { default: 20 }));

describe('a built-in whose data is not in properties', () => {
  test.each([
    ['URLSearchParams', new URLSearchParams('page=3&size=50')],
    ['FormData', new FormData()],
    ['Headers', new Headers({ page: '3' })],
    ['ArrayBuffer', new ArrayBuffer(4)],
    ['ArrayBuffer', foreign('new ArrayBuffer(4)')],
    ['SharedArrayBuffer', new SharedArrayBuffer(4)],
    ['DataView', new DataView(new ArrayBuffer(4))],
    ['WeakMap', new WeakMap()],
    ['WeakSet', new WeakSet()],
    ['WeakRef', new WeakRef(Page)],
    ['ReadableStream', new ReadableStream()],
    ['String', Object('page')],
    ['Number', Object(3)],
    ['BigInt', Object(3n)],
    ['Array Iterator', [].values()],
    ['URLSearchParams Iterator', new URLSearchParams().entries()],
    ['Generator', (function* () {})()],
    ['Query', new (class Query extends URLSearchParams {})()],
  ])('%s is not a record', (name, input) => {
    for (const shape of [Page, dict(int()), discriminator('kind', { page: Page })]) {
      for (const run of [conform, simplify, stringify]) {
        expect(issueOf(run(shape, input))).toMatchObject({
          code: 'type',
          received: expect.stringMatching(`^an? (instance of )?${name}$`),
        });
      }
      expect(is(shape, input)).toBe(false);
    }
  });

  test('gets a fix that works', () => {
    const body = new FormData();
    body.set('page', '3');
    const Login = structDef(int('page', { secret: true }));
    for (const input of [new URLSearchParams('page=3'), new Headers({ page: '3' }), body]) {
      for (const shape of [Page, Login, union([Page, int()])]) {
        expect(issueOf(conform(shape, input)).message).toContain('form(…) from structable/web');
        expect(valueOf(conform(form(shape), input)).page).toBe(3);
      }
      expect(issueOf(conform(int(), input)).message).not.toContain('form(');
    }
    const { buffer } = new TextEncoder().encode('{"page":3}');
    expect(issueOf(conform(Page, buffer)).message).toContain(
      'parse(shape, new Uint8Array(buffer))',
    );
    expect(valueOf(parse(Page, new Uint8Array(buffer))).page).toBe(3);
  });
});

test('a URL and a File are read by their getters', () => {
  expect(valueOf(conform(structDef(int('port')), new URL('http://a:81')))).toEqual({ port: 81 });
  expect(valueOf(conform(structDef(str('name'), int('size')), new File(['abc'], 'a.txt')))).toEqual(
    { name: 'a.txt', size: 3 },
  );
});

describe('a class instance where a scalar is needed', () => {
  const SCALARS = [
    int(),
    num(),
    bigint(),
    rat(),
    str(),
    bool(),
    date(),
    datetime(),
    bytes(),
    json(),
    choice(['a']),
  ];

  test.each(SCALARS)('is named by $kind, which runs none of its code but toJSON', (shape) => {
    const ran = jest.fn();
    class Money {
      get [Symbol.toStringTag]() {
        return ran();
      }
      toString = ran;
      valueOf = ran;
    }
    const money = Object.defineProperty(new Money(), 'constructor', { get: ran });
    for (const run of [conform, simplify]) {
      expect(issueOf(run(shape, money)).message).toContain('got an instance of Money');
    }
    expect(ran).not.toHaveBeenCalled();
  });

  test('has no name if reading that would run a getter', () => {
    const ran = jest.fn();
    const Sly = Object.defineProperty(class {}, 'name', { get: ran });
    expect(issueOf(conform(int(), new Sly())).received).toBe('an object');
    expect(ran).not.toHaveBeenCalled();
  });

  test('has a name that is safe to print', () => {
    const Loud = Object.defineProperty(class {}, 'name', { value: `\x1b${'a'.repeat(99)}` });
    expect(issueOf(conform(int(), new Loud())).received).toBe(
      `an instance of \\u001b${'a'.repeat(39)}…`,
    );
  });
});

describe.each([
  date(),
  datetime(),
  date({ format: datePattern('dd.MM.yyyy') }),
  datetime({ format: unixMillis }),
])('simplifying a $kind', (shape) => {
  test.each([
    ['2024-01-01', 'expected a Date, got "2024-01-01"; to read a date from text, use conform'],
    [0, 'expected a Date, got 0'],
    [new Date(NaN), 'expected a valid Date, got an Invalid Date'],
    [new Date(8e15), expect.stringContaining('the years 0000 to 9999')],
  ])('from %p names the cause', (value, message) => {
    expect(issueOf(simplify(shape, value)).message).toEqual(message);
  });
});

test('conforming a number as a date does not blame the year', () => {
  expect(issueOf(conform(date(), 5)).message).toBe('expected a date such as 2019-01-25, got 5');
});

describe('advice can be followed', () => {
  test('for a number that is too large for an int', () => {
    expect(issueOf(conform(int(), 2 ** 60)).message).toContain('use bigint, and send text');
    expect(valueOf(conform(bigint(), '1152921504606846976'))).toBe(2n ** 60n);
  });

  test('for a number that is too large for a rat, where text is not a rich value', () => {
    expect(issueOf(conform(rat(), 2 ** 60)).message).toContain('use text');
    expect(issueOf(simplify(rat(), 2 ** 60)).message).toMatch(/^expected a Fraction(?!.*text)/);
  });

  test('for a limit in assert, which takes no options', () => {
    const Deep = list(lazy(() => Deep));
    const deep = nest(300, (inner) => [inner], []);
    expect(() => assert(Deep, deep)).toThrow('validate with simplify and a higher maxDepth');
    expect(valueOf(simplify(Deep, deep, { maxDepth: 400 }))).toEqual(deep);
  });
});
