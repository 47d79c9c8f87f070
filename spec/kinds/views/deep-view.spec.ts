import * as s from 'structable';
import { nest } from '../../support/results.js';

// It takes seconds, so it has its own file, which few mutation tests need.
test('applies to a definition of any depth', () => {
  const Note = s.structDef({ text: s.str(), author: s.int({ views: ['admin'] }) });
  let deep = s.view(
    nest(5000, (inner) => s.list(inner), Note),
    'response',
  );
  while (deep.item) deep = deep.item;
  expect(deep).toBe(s.view(Note, 'response'));
});
