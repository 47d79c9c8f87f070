import { bundle } from './bundle.js';

test('the root loads no other entry, no node: module and no part of date-fns proper', () => {
  const root = bundle(`export * from './lib/index.js';`, { packages: 'external' });
  const imports = new Set([...root.matchAll(/^import .*"(.+)";$/gm)].map(([, name]) => name));
  expect([...imports].sort()).toEqual(['@date-fns/utc/date', 'fraction.js', 'neverthrow']);
  expect(root).not.toMatch(
    /^\/\/ lib\/(notation|formats|stream|table|csv|xlsx|files|migrate|guard|testing|schema|cli)\//m,
  );
});

test.each(['xlsx', 'infer'])(
  '%s loads the libraries for workbooks only when it meets one',
  (entry) => {
    const lazy = bundle(`export * from './lib/${entry}/index.js';`, {
      packages: 'external',
      external: ['./parts/workbook.js'],
    });
    expect(lazy).toContain('import("./parts/workbook.js")');
    expect(lazy).not.toMatch(/from "(saxen|@zip)/);
  },
);
