// Usage: node run.js [pattern of the works to run] [--chart]
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chart } from './chart.js';
import { ownCosts } from './own-costs.js';
import { sideBySide } from './side-by-side.js';

const { values, positionals } = parseArgs({
  options: { chart: { type: 'boolean' } },
  allowPositionals: true,
});
const [pattern] = positionals;

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);

const works = sideBySide(new RegExp(pattern ?? ''));
const libraries = [...new Set(works.flatMap(({ times }) => Object.keys(times)))];
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
printRow('Median ns a record', ...libraries, 'Ratio', 'Aim');
printRow('---', ...libraries.map(() => '--:'), '--:', '--:');
for (const { work, times, ratio, bar } of works) {
  printRow(
    work,
    ...libraries.map((library) => times[library]?.toLocaleString('en-US') ?? ''),
    ratio.toFixed(2),
    `${bar}${ratio < bar ? ', missed' : ''}`,
  );
}

if (values.chart) {
  const onOrders = works.filter(({ work }) => /^\w+: order$/.test(work));
  writeFileSync(new URL('../../docs/speed.svg', import.meta.url), chart(onOrders));
}

if (pattern === undefined) {
  console.log();
  for (const [label, figures] of Object.entries(ownCosts())) console.log(`${label}: ${figures}`);
  await import('./import-time.js');
}
