import type { Path } from './issue.js';

function printStep(step: string | number, index: number): string {
  if (typeof step === 'number') return `[${step}]`;
  if (!/^[^.[\]\p{Cc}]+$/u.test(step)) return `[${JSON.stringify(step)}]`;
  return index === 0 ? step : `.${step}`;
}

/** Writes a path in full, as `lines[2].qty`. */
export function printPath(path: Path): string {
  return path.map(printStep).join('');
}

/** Writes a path for a message: with a long middle cut. */
export function printShortPath(path: Path): string {
  return printPath(path).replace(/^(.{80}).{40,}(.{80})$/s, '$1…$2');
}
