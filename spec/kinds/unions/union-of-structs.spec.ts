import {
  choice,
  conform,
  int,
  lazy,
  list,
  nested,
  str,
  strict,
  structDef,
  union,
} from 'structable';
import { boom, faultsOf, valueOf } from '../../support/results.js';

const Mail = structDef(str('name'), str('email'));
const Phone = structDef(str('name'), int('area'), int('phone'));
const Contact = union([Mail, Phone]);

test('the keys choose a member, which may still coerce and leave keys out', () => {
  const input = { name: 'Ann', area: '30', phone: 5, note: '' };
  expect(valueOf(conform(Contact, input))).toStrictEqual({ name: 'Ann', area: 30, phone: 5 });
});

test('of two members whose keys are there, the first that accepts the values wins', () => {
  const input = { name: 'Ann', email: true, area: 30, phone: 5 };
  expect(valueOf(conform(Contact, input))).toStrictEqual({ name: 'Ann', area: 30, phone: 5 });
});

test('a member that lacks a key can still be the closest', () => {
  const Named = union([structDef(int('name')), Phone]);
  expect(faultsOf(conform(Named, { name: 'Ann', area: 30 }))).toEqual(['missing at phone']);
});

test('faults before the union stay, and those of its member get their path', () => {
  const Book = structDef(int('id'), list('contacts', Contact));
  const input = { id: 'x', contacts: [{ name: 'Ann', email: true }] };
  expect(faultsOf(conform(Book, input, { maxIssues: 500 }))).toEqual([
    'type at id',
    'type at contacts.0.email',
  ]);
});

test.each([
  ['a default', str('email', { default: 'none' })],
  ['a default behind nested', nested('email', str({ default: 'none' }))],
  ['a default behind lazy', lazy('email', () => str({ default: 'none' }))],
])('a key with %s need not be there', (_, email) => {
  const Either = union([structDef(str('name'), email), structDef(int('name'))]);
  expect(valueOf(conform(Either, { name: '7' }))).toStrictEqual({ name: '7', email: 'none' });
});

test('a tag that needs coercion does not rule its member out', () => {
  const Tagged = union([structDef(choice('v', [2]), int('n')), structDef(int('n'))]);
  expect(valueOf(conform(Tagged, { v: ' 2', n: 1 }))).toStrictEqual({ v: 2, n: 1 });
});

test.each([null, ''])('nor does the tag %p, if it may be null', (v) => {
  const Tagged = union([structDef(choice('v', ['a'], { maybe: true })), structDef()]);
  expect(valueOf(conform(Tagged, { v }))).toStrictEqual({ v: null });
});

test('nor does a tag that is inherited', () => {
  const Tagged = union([structDef(choice('v', ['a'])), structDef()]);
  expect(valueOf(conform(Tagged, Object.create({ v: 'a' })))).toStrictEqual({ v: 'a' });
});

test.each([
  ['lacks a key', [str('email')], 0],
  ['has another tag', [choice('size', ['s', 'm']), choice('v', ['a'])], 0],
  ['has the same tag', [choice('v', ['b'])], 1],
  ['lacks a key, but is recursive', [lazy('next', () => Mail)], 1],
])('how often a member that %s reads a getter', (_, fields, count) => {
  const get = jest.fn(() => 'Ann');
  const input = Object.defineProperty({ v: 'b', size: 's', id: 1 }, 'name', {
    get,
    enumerable: true,
  });
  const Either = union([
    structDef(str('name'), ...fields),
    structDef(list('all', int(), { optional: true })),
  ]);
  valueOf(conform(Either, input));
  expect(get).toHaveBeenCalledTimes(count);
});

test('a member with a check is tried even if it lacks a key', () => {
  const check = jest.fn(() => true);
  const Checked = union([structDef(str('name', { check }), str('email')), Phone]);
  valueOf(conform(Checked, { name: 'Ann', area: 30, phone: 5 }));
  expect(check).toHaveBeenCalledTimes(1);
});

test('the only possible member runs its check once when it fails', () => {
  const check = jest.fn((area) => area > 0);
  const Checked = union([Mail, strict(structDef(int('area', { check })))]);
  expect(faultsOf(conform(Checked, { area: 0 }))).toEqual(['check at area']);
  expect(check).toHaveBeenCalledTimes(1);
});

test('a getter that throws in the only possible member ends the whole call', () => {
  const Book = structDef(nested('contact', Contact), int('id'));
  const contact = Object.defineProperty({ name: 'Ann' }, 'email', { get: boom });
  expect(faultsOf(conform(Book, { contact, id: 'x' }))).toEqual(['callback at contact.email']);
});
