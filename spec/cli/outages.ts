import * as fs from 'node:fs';
import { at, run, save, text } from './process.js';

const saveDefinition = (options, before = '') =>
  save(
    'def.mjs',
    `import { int, structDef } from 'structable'; ${before}
     export default structDef(int('id', ${options}));`,
  );

describe('callbacks that wait or throw', () => {
  test.each([
    ['', 64],
    ['--concurrency 3', 3],
    ['--concurrency Infinity --to csv', 100],
  ])('with the flags "%s", %d checks run at once', (flags, peak) => {
    saveDefinition(
      '{ async checkAsync() { peak = Math.max(peak, ++running); await new Promise(setImmediate); return running-- > 0; } }',
      "let running = 0, peak = 0; process.on('exit', () => console.error(peak));",
    );
    expect(run(`conform def.mjs --quiet ${flags}`, '{"id":1}\n'.repeat(100))).toMatchObject({
      status: 0,
      stderr: `${peak}\n`,
    });
  });

  test.each([
    [
      'an async check',
      "{ async checkAsync(id) { if (id > 1) throw new Error('down'); return true; } }",
    ],
    ['writing', "{ write(id) { if (id > 1) throw new Error('down'); return ok(id); } }"],
  ])('--on-throw fatal stops at a throw in %s, and publishes nothing', (_name, options) => {
    saveDefinition(options, "import { ok } from 'neverthrow';");
    const input = 'id\n1\n2\n1\n';
    const files = '-o out.ndjson --rejects bad.ndjson';
    const { status, stdout, stderr } = run('conform def.mjs --on-throw fatal', input);
    expect([status, stdout, stderr]).toEqual([2, '{"id":1}\n', expect.stringContaining('down')]);
    expect(run(`conform def.mjs --on-throw fatal ${files}`, input).status).toBe(2);
    expect(['out.ndjson', 'bad.ndjson'].map(at).filter(fs.existsSync)).toEqual([]);

    expect(run(`conform def.mjs ${files}`, input).status).toBe(1);
    expect(text('out.ndjson')).toBe('{"id":1}\n{"id":1}\n');
  });
});
