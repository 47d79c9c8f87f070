import { format } from 'node:util';
import { transformSync } from 'esbuild';
import { BLOCKS } from './blocks.js';

const onOneLine = (text) => text.replace(/\s+/g, ' ').trim();

test.each(BLOCKS)('$place prints what it says', async ({ source, prints }) => {
  const imports = /^import [^;]*;$/gm;
  // The body goes into a function, so that it may wait at its top level.
  const program = `${source.match(imports).join('\n')}\nmodule.done = (async () => {${source.replace(imports, '')}})();`;
  const { code } = transformSync(program, { loader: 'ts', format: 'cjs' });
  const lines = [];
  const log = (...values) => lines.push(format(...values));
  const module = {};
  new Function('require', 'module', 'console', code)(require, module, { log, error: log });
  await module.done;
  expect(onOneLine(lines.join('\n'))).toBe(onOneLine(prints));
});
