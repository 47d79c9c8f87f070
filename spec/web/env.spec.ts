import { ok } from 'neverthrow';
import * as s from 'structable';
import { uuid } from 'structable/formats';
import { env } from 'structable/web';
import { errorOf, faultsOf, issueOf, valueOf } from '../support/results.js';

const { bool, int, list, nested, str, structDef } = s;
const optional = true;

const Db = structDef(str('url', { secret: true }), int('poolSize', { default: 5 }));
const Config = structDef(int('httpPort'), nested('db', Db), list('hosts', str(), { default: [] }));
const Storage = s.discriminator('kind', {
  s3: s.strict(structDef(str('bucket'), list('path', str()))),
  disk: s.strict(structDef(str('path'))),
});

test('names are derived from the fields, and a value can be written back', () => {
  const variables = { HTTP_PORT: '80', DB_URL: 'pg://', DB_POOL_SIZE: '5', HOSTS: 'a,b' };
  const config = { httpPort: 80, db: { url: 'pg://', poolSize: 5 }, hosts: ['a', 'b'] };
  expect(valueOf(s.conform(env(Config), { ...variables, DB: 'unrelated' }))).toEqual(config);
  expect(valueOf(s.simplify(env(Config), config))).toEqual(variables);
  expect(s.is(env(Config), config)).toBe(true);
});

test('it reads the real process.env', () => {
  expect(valueOf(s.conform(env(s.strict(structDef(str('path')))), process.env))).toEqual({
    path: process.env.PATH,
  });
});

test.each(['APP_', 'APP'])(
  'the prefix %j comes before derived names, and a key is a whole name',
  (prefix) => {
    const Def = structDef(
      int('port', { aliases: ['PORT'] }),
      nested('db', structDef(str('url', { key: 'DATABASE_URL' }), str('user'))),
      nested('cache', structDef(int('ttl')), { key: 'REDIS' }),
      str('http_proxy', { key: 'http_proxy' }),
    );
    const variables = { DATABASE_URL: 'u', APP_DB_USER: 'me', REDIS_TTL: '2', http_proxy: 'p' };
    const config = { port: 1, db: { url: 'u', user: 'me' }, cache: { ttl: 2 }, http_proxy: 'p' };
    expect(valueOf(s.conform(env(Def, { prefix }), { ...variables, APP_PORT: '1' }))).toEqual(
      config,
    );
    expect(valueOf(s.conform(env(Def, { prefix }), { ...variables, PORT: '1' }))).toEqual(config);
  },
);

test.each([
  [list('x', int()), { X: ' 1 , 2,' }, [1, 2]],
  [list('x', str()), { X: '[::1],b' }, ['[::1]', 'b']],
  [list('x', int(), { default: [1] }), { X: ',' }, []],
  [list('x', str()), { X: '["a", "b"]' }, ['a', 'b']],
  [s.setOf('x', s.choice(['a', 'b'])), { X: 'a' }, new Set(['a'])],
  [s.tuple('x', [int(), str()]), { X: '1,a' }, [1, 'a']],
  [s.union('x', [int(), list(int())]), { X: '1,2' }, [1, 2]],
  [
    list('x', str(), {
      read: (text) => ok(`${text}`.split(':')),
      write: (all) => ok(all.join(':')),
    }),
    { X: 'a,b:c' },
    ['a,b', 'c'],
  ],
  [list('x', str()), { X: '[::1],[::2]:80' }, ['[::1]', '[::2]:80']],
  [str('x'), { X: ' a,b ' }, ' a,b '],
  [bool('x'), { X: 'off' }, false],
  [bool('x', { default: true }), { X: '' }, true],
  [str('x', { optional }), { X: ' ' }, undefined],
  [str('x', { maybe: true }), {}, null],
  [s.json('x'), { X: '"a"' }, 'a'],
  [s.dict('x', s.bigint()), { X: '{"a":12345678901234567890}' }, { a: 12345678901234567890n }],
  [list('x', structDef(str('a'))), { X: '[{"a":""}]' }, [{ a: '' }]],
  [s.lazy('x', () => Db), { X: '{"url":"u"}' }, { url: 'u', poolSize: 5 }],
  [nested('x', Db, { optional }), { X_URL: '' }, undefined],
  [nested('x', structDef(int('a', { default: 1 }))), {}, { a: 1 }],
  [
    nested('x', Storage),
    { X_KIND: 'disk', X_PATH: 'a,b', X_BUCKET: 'c' },
    { kind: 'disk', path: 'a,b' },
  ],
  [
    nested('x', Storage),
    { X_KIND: 's3', X_PATH: 'a,b', X_BUCKET: 'c' },
    { kind: 's3', bucket: 'c', path: ['a', 'b'] },
  ],
  [s.union('x', [bool(), Db]), { X: 'no' }, false],
  [s.union('x', [bool(), Db]), { X_URL: 'u' }, { url: 'u', poolSize: 5 }],
])(
  'a field reads its variables, and writes ones that read the same (%#)',
  (field, variables, x) => {
    const Env = env(structDef(field));
    expect(valueOf(s.conform(Env, variables))).toEqual({ x });
    expect(valueOf(s.simplify(Env, { x }).andThen((written) => s.conform(Env, written)))).toEqual({
      x,
    });
  },
);

test.each([
  str('x'),
  str('x', { secret: true }),
  bool('x'),
  list('x', str()),
  s.tuple('x', [int()]),
  s.dict('x', int()),
])('a required variable must be set, and not to a blank (%#)', (field) => {
  const messageFor = (variables) => errorOf(s.conform(env(structDef(field)), variables)).message;
  expect(messageFor({})).toBe('X: missing; set this environment variable');
  expect(messageFor({ X: undefined })).toBe('X: missing; set this environment variable');
  expect(messageFor({ X: '' })).toBe('X: missing; the variable is empty, so give it a value');
});

test.each(['["a","b",]', "['a','b']", "['a']", '[a,b]', '[a, b', ' [ "a"'])(
  'the malformed array %s is not split at its commas',
  (X) => {
    const { message } = errorOf(s.conform(env(structDef(list('x', str()))), { X }));
    expect(message).toMatch(
      /^X: .*; write a JSON array, or the items with commas and no brackets$/,
    );
  },
);

test("an issue's path is the name of a variable, and no other variable is shown", () => {
  const Def = s.strict(
    s.extend(Config, list('ports', int()), s.dict('limits', int()), nested('store', Storage)),
  );
  const variables = {
    APP_HTTP_PROT: 'hunter2',
    AWS_KEY: 'hunter3',
    APP_PORTS: '1,x',
    APP_LIMITS: '{"a":true}',
  };
  const error = errorOf(
    s.conform(env(Def, { prefix: 'APP_' }), variables, { unknownKeys: 'reject' }),
  );
  expect(error.message.split('\n')).toEqual([
    'APP_HTTP_PORT: missing; set this environment variable',
    'APP_DB_URL: missing; set this environment variable',
    'APP_PORTS: expected an integer, got "x"; at [1]',
    'APP_LIMITS: expected an integer, got true; at a',
    'APP_STORE_KIND: missing; expected one of "s3", "disk"; set this environment variable',
  ]);
  expect(JSON.stringify(error)).not.toMatch(/hunter|PROT|AWS/);
  expect(valueOf(s.conform(env(s.loose(structDef())), variables))).toEqual({});
});

test('so is that of a rule or an async check', async () => {
  const Range = s.refine(structDef(int('low'), int('high')), () => ({
    path: 'high',
    message: 'too low',
  }));
  expect(
    faultsOf(s.conform(env(structDef(nested('port', Range))), { PORT_LOW: '2', PORT_HIGH: '1' })),
  ).toEqual(['check at PORT_HIGH']);
  const Env = env(
    structDef(nested('db', structDef(str('url', { checkAsync: async () => false })))),
  );
  expect(faultsOf(await s.conformAsync(Env, { DB_URL: 'u' }))).toEqual(['check at DB_URL']);
});

test('two variables for one field are both named', () => {
  const Env = env(structDef(nested('http', structDef(int('port', { aliases: ['PORT'] })))));
  expect(errorOf(s.conform(Env, { PORT: '1', HTTP_PORT: '2' })).message).toMatch(
    /^PORT: this variable and HTTP_PORT /,
  );
});

test('bad JSON is an Err that does not show a secret', () => {
  const issue = issueOf(
    s.conform(env(structDef(s.json('x', { secret: true }))), { X: '{hunter2' }),
  );
  expect(issue).toMatchObject({
    code: 'syntax',
    path: ['X'],
    message: expect.stringContaining('must be JSON'),
  });
  expect(JSON.stringify(issue)).not.toContain('hunter2');
});

test('a value that the variables cannot hold is an Err', () => {
  const config = { httpPort: 1, db: { url: 'u' }, hosts: ['a,b'] };
  expect(issueOf(s.simplify(env(Config), config))).toMatchObject({
    path: ['hosts'],
    message: expect.stringContaining('comma'),
  });
  expect(faultsOf(s.conform(env(Config), 'HTTP_PORT=1'))).toEqual(['type at ']);
});

test.each([
  [() => env(s.extend(Config, str('dbUrl'))), "two fields would read the variable 'DB_URL'"],
  [() => env(s.union([structDef(str('a')), structDef(str('b', { key: 'a' }))])), 'both A and a'],
  [() => env(s.dict(str())), 'must be a structDef'],
  [() => env(Config, { prefix: 1 }), 'prefix must be text'],
])('a wrong definition throws (%#)', (define, words) => {
  expect(define).toThrow(words);
});

test('an issue inside a JSON variable has its place and its hint', () => {
  const Config = env(s.structDef(s.list('times', s.datetime())));
  expect(s.conform(Config, { TIMES: '[7]' })._unsafeUnwrapErr().message).toMatch(
    /; at \[0\]; for a Unix timestamp, use the format unixSeconds or unixMillis$/,
  );
});

describe.each(['"', "'"])('a value in the quotes %s', (mark) => {
  const HINT = 'the quotes are part of the value';
  const read = (field, text) => s.conform(env(structDef(field)), { X: mark + text + mark });

  test.each([
    [int('x'), '80'],
    [int('x', { optional }), ''],
    [s.num('x'), '1.5'],
    [s.rat('x'), '1.5'],
    [s.bigint('x'), '80'],
    [bool('x'), 'true'],
    [bool('x', { truthy: true }), 'false'],
    [s.date('x'), '2024-01-31'],
    [s.datetime('x'), '2024-01-31T10:00:00Z'],
    [s.bytes('x'), 'QUJD'],
    [s.choice('x', ['a', 'b']), 'a'],
    [s.union('x', [int(), bool()]), '80'],
    [str('x', { pattern: /^\w+$/ }), 'a'],
    [str('x', { format: uuid }), '123e4567-e89b-42d3-a456-426614174000'],
    [list('x', int()), '1,2'],
    [list('x', int()), '[1]'],
    [list('x', str()), 'a,b'],
    [list('x', str()), '["a"]'],
    [s.setOf('x', s.choice(['a', 'b'])), 'a'],
    [s.tuple('x', [str(), str()]), 'a,b'],
    [s.dict('x', int()), '{"a":1}'],
  ])('is an Err that says so (%#)', (field, text) => {
    const { issues } = errorOf(read(field, text));
    for (const { path, message } of issues) {
      expect([path, message]).toEqual([['X'], expect.stringContaining(HINT)]);
    }
    expect(s.conform(env(structDef(field)), { X: text }).isOk()).toBe(true);
  });

  test.each([
    int('x', { secret: true }),
    list('x', int(), { secret: true }),
    list('x', str({ secret: true })),
    s.dict('x', int(), { secret: true }),
  ])('is not shown if it is secret (%#)', (field) => {
    const error = errorOf(read(field, '4711,4711'));
    expect(error.message).toContain(HINT);
    expect(JSON.stringify(error.issues)).not.toContain('4711');
  });

  test.each(['"a,b",c', 'c, "a,b"', '"a,b","c,d"'])('is not split as an item of %s', (text) => {
    const Config = env(structDef(list('x', str())));
    expect(issueOf(s.conform(Config, { X: text.replaceAll('"', mark) })).message).toBe(
      'quotes do not keep a comma inside an item; write a JSON array, as in ["a,b","c"]',
    );
    expect(valueOf(s.conform(Config, { X: '["c","a,b","d"]' })).x).toEqual(['c', 'a,b', 'd']);
  });

  test('is text like any other', () => {
    expect(valueOf(read(str('x'), 'a,b')).x).toBe(`${mark}a,b${mark}`);
    expect(valueOf(read(list('x', str()), `a${mark},${mark}b`)).x).toHaveLength(2);
    expect(issueOf(read(str('x', { minLength: 9 }), 'a')).message).not.toContain(HINT);
    expect(issueOf(s.conform(env(structDef(int('x'))), { X: `80${mark}` })).message).not.toContain(
      HINT,
    );
  });
});
