import * as s from 'structable';
import { faultsOf, issueOf, valueOf } from '../../support/results.js';

const split = (text) => text.split(',');
const words = s.transform(s.str({ maybe: true }), { conform: split });
const Post = s.structDef({ tags: s.nested(words, { optional: true }) });

test('reads, and writing one of its values is an Err that names the fix', () => {
  const post = valueOf(s.conform(Post, { tags: 'a,b' }));
  expect(post).toEqual({ tags: ['a', 'b'] });
  for (const write of [s.simplify, s.stringify]) {
    expect(issueOf(write(Post, post))).toMatchObject({
      code: 'callback',
      path: ['tags'],
      message: expect.stringContaining('give the transform a simplify function'),
    });
    expect(write(Post, {}).isOk() && write(Post, { tags: null }).isOk()).toBe(true);
  }
});

test('a value that the shape would accept is not written either', () => {
  const upper = s.transform(s.str(), { conform: (text) => text.toUpperCase() });
  expect(faultsOf(s.simplify(upper, 'A'))).toEqual(['callback at ']);
  expect(faultsOf(s.conform(s.setOf(upper), ['a', 'A']))).toEqual(['constraint at 1']);
  expect(faultsOf(s.simplify(s.setOf(upper), new Set('A')))).toEqual(['callback at 0']);
});

test('duplicates among its objects cannot be found', () => {
  expect(issueOf(s.conform(s.setOf(words), ['a'])).message).toMatch('to find duplicates');
});

test('only its is function recognises its values', () => {
  const known = s.transform(s.str(), { conform: split, is: Array.isArray });
  expect([s.is(known, ['a']), s.is(known, 'a'), s.is(words, ['a'])]).toEqual([true, false, false]);
  expect(() => s.assert(words, ['a'])).toThrow('give the transform an is function');
});

test('may have a default, and be a member of a union', () => {
  expect(valueOf(s.conform(s.nested(words, { default: ['x'] }), undefined))).toEqual(['x']);
  expect(valueOf(s.conform(s.union([s.int(), words]), 'a'))).toEqual(['a']);
});
