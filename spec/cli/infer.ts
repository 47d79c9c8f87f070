import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { at, run, save, text } from './process.js';

describe('infer', () => {
  const EXPORT = 'Order ID;Zip;Placed\n1;00501;31.01.2024\n';
  const CLEAN = '{"Order ID":1,"Zip":"00501","Placed":"2024-01-31"}\n';

  test.each(['orders.ts', 'orders.js'])('two commands give clean records, by %s', (module) => {
    save('export.csv', EXPORT);
    expect(run(`infer export.csv -o ${module}`)).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/^Zip: Kept as text/),
    });
    expect(text(module).includes('export type Orders')).toBe(module.endsWith('.ts'));
    expect(run(`conform ${module} export.csv --strict -o clean.ndjson`).status).toBe(0);
    expect(text('clean.ndjson')).toBe(CLEAN);
  });

  test.each(['a.ts', 'a.js'])('%s loads where the package is not installed', (module) => {
    const cwd = fs.mkdtempSync(join(tmpdir(), 'structable-bare-'));
    run(`infer -o ${module}`, 'n,sum\n1,$2.50', { cwd });
    const { stdout } = run(`conform ${module}`, 'n,sum\n1,$2.50', { cwd });
    fs.rmSync(cwd, { recursive: true });
    expect(stdout).toBe('{"n":1,"sum":2.5}\n');
  });

  test('it takes the input flags, and names them in the module', () => {
    const { stdout } = run('infer --no-header --delimiter : --nulls NA', gzipSync('1:NA\n2:3'));
    expect(stdout).toContain('column2: int({ optional: true })');
    expect(stdout.replace(/\s+/g, ' ')).toContain("delimiter: ':', header: false, nulls: ['NA'],");
  });

  test('several files give one definition, and --sample stops sooner', () => {
    save('a.csv', 'n,a\n1,x');
    save('b.csv', 'n;b\n1,5;x');
    expect(run('infer a.csv b.csv').stdout).toContain(
      'n: num(), a: str({ optional: true }), b: str({ optional: true })',
    );
    expect(run('infer a.csv b.csv --sample 1').stdout).toContain(
      'structDef({ n: int(), a: str() })',
    );
  });

  test.each([
    ['infer a.csv b.json -o old.ts', 'some inputs are tables and others are JSON'],
    ['infer a.csv missing.csv -o old.ts', 'cannot read missing.csv'],
    ['infer a.csv -o a.csv', 'a.csv'],
    ['infer a.csv -o a.cjs', 'name it .ts'],
    ['infer a.csv --sample 0', '--sample'],
    ['infer a.csv --rejects bad', '--rejects'],
  ])('%s changes no file', (args, cause) => {
    save('a.csv', EXPORT);
    save('b.json', '[1]');
    save('old.ts', 'old');
    expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect([text('old.ts'), text('a.csv'), fs.existsSync(at('a.cjs'))]).toEqual([
      'old',
      EXPORT,
      false,
    ]);
  });
});
