import { execFileSync } from 'node:child_process';
import { runs } from '../laws/property.js';

test('a seeded pass of each fuzz target finds nothing', () => {
  const command = ['--import', 'tsx', 'spec/fuzz/run.ts', '--seed', '1', '--cases', `${runs}`];
  const output = execFileSync(process.execPath, command, { encoding: 'utf8' });
  const tallies = [...output.matchAll(/^(\w+): .*\((\d+) accepted, (\d+) refused\)/gm)];
  expect(tallies.map(([, name]) => name)).toEqual([
    'json',
    'array',
    'sequence',
    'open',
    'bytes',
    'scalars',
    'csv',
    'templates',
    'form',
  ]);
  for (const [, , accepted, refused] of tallies) {
    // A generator that has drifted to all good or all bad input would test next to nothing.
    expect(Math.min(Number(accepted), Number(refused))).toBeGreaterThan(runs / 5);
  }
});
