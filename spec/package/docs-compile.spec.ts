import { BLOCKS } from '../docs/blocks.js';
import { compileErrors } from './compile.js';

test("the manual's code compiles", () => {
  expect(BLOCKS.length).toBeGreaterThan(0);
  expect(compileErrors(BLOCKS.map(({ place, source }) => [place, source]))).toBe('');
}, 120_000);
