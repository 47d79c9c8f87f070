// Mistakes that come from knowing another validator.
import { conform, int, refine, str, structDef } from 'structable';
import { issueOf } from '../support/results.js';

const Person = structDef(str('name'));

test.each([
  [() => str('a', { nullable: true }), /unknown option 'nullable'; use maybe$/],
  [() => str('a', { min: 1 }), /unknown option 'min'; use minLength$/],
  [() => int('a', { required: true }), /; a field is required unless it has optional$/],
  [() => int('a', { regex: /1/ }), /unknown option 'regex'; use optional, maybe, /],
  [() => int('a', { toString: 1 }), /unknown option 'toString'; use optional, maybe, /],
  [() => refine(Person, () => true, { message: 'm' }), /return a message, or { path, message }$/],
  [() => refine(Person, () => true, { need: ['name'] }), /; use needs$/],
  [() => structDef({ id: str }), /'id' must be a field or a structDef, got a function$/],
])('a definition that is invalid throws with the fix (%#)', (define, message) => {
  expect(define).toThrow(message);
});

test('JSON text in place of a record is an Err that says to parse it', () => {
  expect(issueOf(conform(Person, ' {"name":"Ann"}')).message).toMatch(/; .* parse it first$/);
  expect(issueOf(conform(Person, 'Ann')).message).toBe('expected an object, got "Ann"');
});
