import { readdirSync, readFileSync } from 'node:fs';

/** The paths of the pages of the manual. */
export const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/**
 * Each TypeScript block of the manual. It is a whole program; `// →` starts a line that it prints.
 */
export const BLOCKS = PAGES.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```ts\n([^]*?)^```/gm)].map(({ 1: source, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    source,
    prints: [...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join('\n'),
  }));
});
