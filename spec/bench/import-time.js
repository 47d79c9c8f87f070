// How long a fresh process takes to load the root entry, and to load Zod.
import { execFileSync } from 'node:child_process';

const ROUNDS = 15;
const LOADERS = {
  import: (name) => [
    '--input-type=module',
    '-e',
    `const t = performance.now(); await import('${name}'); console.log(performance.now() - t)`,
  ],
  require: (name) => [
    '--input-type=commonjs',
    '-e',
    `const t = performance.now(); require('${name}'); console.log(performance.now() - t)`,
  ],
};

for (const [way, argsFor] of Object.entries(LOADERS)) {
  const times = { structable: [], zod: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const name in times) {
      times[name].push(
        Number(execFileSync(process.execPath, argsFor(name), { cwd: import.meta.dirname })),
      );
    }
  }
  const medians = Object.entries(times).map(
    ([name, all]) => `${name} ${all.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(0)} ms`,
  );
  console.log(`${way}: ${medians.join(', ')}`);
}
