// Usage: node run.js [patterns of the works to run...]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { ownCosts } from './own-costs.js';
import { csvWorks } from './csv.js';
import { raceGroup, raceStreams } from './timing/measure-streams.js';
import { nameFilter } from './name-filter.js';
import { OPEN_WORKS, WEBHOOK_WORKS } from './json/open-works.js';
import { jsonWorks } from './json/works.js';
import { sideBySide } from './side-by-side.js';
import { stageWorks } from './stages.js';
import { BYTE_WORKS, STRINGIFY_WORKS } from './writing.js';

const patterns = process.argv.slice(2);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);

function printTable(works) {
  if (works.length === 0) return;
  const libraries = [...new Set(works.flatMap(({ times }) => Object.keys(times)))];
  const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  printRow('Median ns a record', ...libraries, 'Ratio', 'Aim');
  printRow('---', ...libraries.map(() => '--:'), '--:', '--:');
  for (const { work, times, ratio, bar } of works) {
    const cells = libraries.map((library) => times[library]?.toLocaleString('en-US') ?? '');
    printRow(work, ...cells, ratio.toFixed(2), `${bar ?? ''}${ratio < bar ? ', missed' : ''}`);
  }
  console.log();
}

const filter = nameFilter(patterns);
const { shapes, features } = sideBySide(filter);
printTable(shapes);
printTable(features);
const streamed = await raceStreams(jsonWorks(), filter);
printTable(streamed.filter(({ work }) => work.startsWith('NDJSON')));
printTable(streamed.filter(({ work }) => !work.startsWith('NDJSON')));

for (const group of [OPEN_WORKS, WEBHOOK_WORKS, STRINGIFY_WORKS, BYTE_WORKS]) {
  printTable(await raceGroup(group, filter));
}

printTable(await raceStreams(stageWorks(), filter));

for (const works of csvWorks()) printTable(await raceStreams(works, filter));

if (patterns.length === 0) {
  for (const [label, figures] of Object.entries(ownCosts())) console.log(`${label}: ${figures}`);
  for (const script of [
    'cliffs.js',
    'csv-formats.js',
    'command.js',
    'workbooks.js',
    'msgspec.js',
    'infer.js',
    'import-time.js',
    'memory.js',
  ]) {
    execFileSync(process.execPath, [join(import.meta.dirname, script)], { stdio: 'inherit' });
  }
}
