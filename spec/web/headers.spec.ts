import * as s from 'structable';
import { form } from 'structable/web';
import { faultsOf, issueOf, valueOf } from '../support/results.js';

const { list, str, structDef } = s;
const optional = true;

describe('a list', () => {
  const itemsOf = (value) =>
    valueOf(s.conform(form(structDef(list('x', str()))), new Headers({ x: value }))).x;

  test.each([
    [['gzip', 'br;q=0.5']],
    [['Mon', 'Tue', '21']],
    [['Wed, 21 Oct 2099 07:28:00 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT']],
    [['a=b; Expires=Wed, 21-Oct-2099 07:28:00 GMT', 'c=d']],
    [['<https://example.com/?ids=1,2>; rel="a, b"', '<https://example.com/(,">']],
    [['1.1 a (b, c)', '1.1 d (e (f, g), h)']],
    [['1.1 a (b \\), c)', '1.1 d (5" disk, e)', 'f']],
    [['"a \\", (b"', '"c)"', '"<"', 'd>']],
    [['a (b', 'c (d, e)', 'f']],
    [['<a', '<b,c>', 'd)', 'e>']],
    [['a', '"b, c']],
  ])('has the items %j', (items) => {
    expect(itemsOf(items.join(', '))).toEqual(items);
  });

  test.each(['(', '<', '(\\', 'Wed,', '"\\'])('of very many %j loses nothing', (piece) => {
    const text = `${piece.repeat(100_000)}a`;
    expect(itemsOf(text).join()).toBe(text);
  });
});

describe('Set-Cookie', () => {
  const cookies = ['a=b; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'ids=1,2; Path=/(', 'c="'];
  const headers = new Headers(cookies.map((cookie): [string, string] => ['Set-Cookie', cookie]));
  headers.set('vary', 'a, b');

  test.each([
    list('cookies', str(), { key: 'Set-Cookie' }),
    s.lazy('cookies', () => list(str()), { aliases: ['set-cookie'] }),
  ])('has one item for each cookie (%#)', (field) => {
    const Def = form(structDef(field, list('vary', str())));
    expect(valueOf(s.conform(Def, headers))).toEqual({ cookies, vary: ['a', 'b'] });
    expect(valueOf(s.conform(Def, { 'set-cookie': headers.getSetCookie() })).cookies).toEqual(
      cookies,
    );
    expect(valueOf(s.conform(Def, new Headers({ 'set-cookie': 'a=1,2' }))).cookies).toEqual([
      'a=1,2',
    ]);
  });

  test('is split if an older Headers has joined it', () => {
    const joined = {
      [Symbol.toStringTag]: 'Headers',
      [Symbol.iterator]: () => [['set-cookie', `${cookies[0]}, c=d`]].values(),
    };
    expect(valueOf(s.conform(form(structDef(list('set-cookie', str()))), joined))).toEqual({
      'set-cookie': [cookies[0], 'c=d'],
    });
  });
});

describe('letter case', () => {
  test.each([
    [{ key: 'x-API-Key' }, 'x-api-key'],
    [{ key: 'x-api-key' }, 'X-Api-Key'],
    [{ key: 'X-API-KEY' }, 'X-Api-Key'],
    [{ key: 'eTag' }, 'etag'],
    [{ key: 'authorization' }, 'Authorization'],
    [{ key: 'x-Amz.Id' }, 'x-amz.id'],
    [{ aliases: ['x-API-Key'] }, 'x-api-key'],
    [{ key: 'X-Api-Key', aliases: ['x-API-key'] }, 'x-api-key'],
    [{ key: 'X-Api-Key', aliases: ['x-api-key'] }, 'x-api-key'],
  ])('a field with %j reads %s', (options, name) => {
    const Def = form(s.strict(structDef(str('x', { ...options, optional }))));
    for (const input of [{ [name]: 'k' }, new Headers({ [name]: 'k' })]) {
      expect(valueOf(s.conform(Def, input))).toEqual({ x: 'k' });
    }
  });

  test('a tag is found too', () => {
    const Def = form(s.discriminator('x-Event', { ping: structDef() }));
    expect(valueOf(s.conform(Def, { 'X-EVENT': 'ping' }))).toEqual({ 'x-Event': 'ping' });
  });

  test('neither of two spellings is dropped', () => {
    const input = { 'x-id': 'a', 'X-Id': 'b' };
    expect(issueOf(s.conform(form(structDef(str('x-id'))), input)).message).toContain('got 2');
    expect(valueOf(s.conform(form(structDef(list('x-id', str()))), input))).toEqual({
      'x-id': ['a', 'b'],
    });
  });

  test('matters for the keys of a form', () => {
    expect(
      faultsOf(s.conform(form(structDef(str('userName'), str('q'))), { username: 'a', Q: 'b' })),
    ).toEqual(['missing at userName', 'missing at q']);
  });
});

test.each([
  ['a=("x)" "y,z")', 'b', 'c'],
  ['m=("a(")', 'n', 'o=(")")'],
  ['1.1 a (5" disk, old)', '1.1 b'],
])('a parenthesis in quotes is text: %s', (...items) => {
  const Def = form(s.structDef(s.list('v', s.str())));
  expect(valueOf(s.conform(Def, new Headers({ v: items.join(', ') }))).v).toEqual(items);
});
