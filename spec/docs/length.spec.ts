import { readFileSync } from 'node:fs';
import { PAGES } from './blocks.js';

const MANUAL = PAGES.filter((page) => page.startsWith('docs/'));

/** Code counts, but the rules and pipes of tables do not. */
function wordsOf(page) {
  const text = readFileSync(page, 'utf8').replace(/^\|[ :|-]+\|$/gm, '');
  return text.match(/[^\s|]+/g)?.length ?? 0;
}

test.each(MANUAL)('%s has at most 2,000 words', (page) => {
  expect(wordsOf(page)).toBeLessThanOrEqual(2000);
});

test('the manual has at most 38,000 words', () => {
  expect(MANUAL.reduce((sum, page) => sum + wordsOf(page), 0)).toBeLessThanOrEqual(38_000);
});
