// What each option and each kind costs, alone on a small struct.
// Usage: node cliffs.js [patterns of the cases to run...]
import { BARE, CASES } from './cliffs/cases.js';
import { prepare } from './cliffs/prepare.js';
import { race } from './timing/measure.js';
import { nameFilter } from './name-filter.js';

const OPERATIONS = ['conform', 'simplify', 'is'];
// Short rounds keep some hundreds of contestants within two minutes.
const MILLISECONDS_A_ROUND = 5;

const filter = nameFilter(process.argv.slice(2));
const bare = prepare(BARE);
// All are set up and checked, so that shared code has seen every definition.
const chosen = CASES.map(prepare).filter(({ name }) => filter.test(name));
const rows = [bare, ...chosen];
race(
  rows.flatMap(({ contestants }) => Object.values(contestants)),
  MILLISECONDS_A_ROUND,
);

function cellsOf(contestants, operation) {
  if (!(operation in contestants)) return ['', ''];
  const { nanoseconds } = contestants[operation];
  const multiple = nanoseconds / bare.contestants[operation].nanoseconds;
  return [Math.round(nanoseconds).toLocaleString('en-US'), multiple.toFixed(1)];
}

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
printRow('Median ns a record', ...OPERATIONS.flatMap((operation) => [operation, '× bare']));
printRow('---', ...OPERATIONS.flatMap(() => ['--:', '--:']));
for (const { name, contestants } of rows) {
  printRow(name, ...OPERATIONS.flatMap((operation) => cellsOf(contestants, operation)));
}
console.log();
