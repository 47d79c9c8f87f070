import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const examples = readdirSync('examples').filter((name) => name.endsWith('.ts'));

test.each(examples)(
  '%s prints what it did when it was last read',
  (name) => {
    const output = execFileSync(process.execPath, ['--import', 'tsx', `examples/${name}`], {
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    // Versions of Node draw and pad tables differently.
    expect(output.replace(/[─ ]+/g, ' ')).toMatchSnapshot();
  },
  30_000,
);
