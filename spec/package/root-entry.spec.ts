import { bundle } from './bundle.js';

test('the root loads no other entry, no node: module and no part of date-fns proper', () => {
  const root = bundle(`export * from './lib/index.js';`, { packages: 'external' });
  const imports = new Set([...root.matchAll(/^import .*"(.+)";$/gm)].map(([, name]) => name));
  expect([...imports].sort()).toEqual(['@date-fns/utc/date', 'fraction.js', 'neverthrow']);
  expect(root).not.toMatch(
    /^\/\/ lib\/(notation|formats|stream|table|csv|files|migrate|guard|testing|schema|cli)\//m,
  );
});
