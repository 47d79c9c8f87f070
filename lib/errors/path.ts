import type { Path } from './issue.js';
import { printable } from './preview.js';

function printStep(step: string | number, index: number): string {
  if (typeof step === 'number') return `[${step}]`;
  if (!/^[^.[\]\p{Cc}]+$/u.test(step)) return `[${JSON.stringify(step)}]`;
  return index === 0 ? step : `.${step}`;
}

/** Writes a path in full, as `lines[2].qty`. */
export function printPath(path: Path): string {
  return path.map(printStep).join('');
}

/** Writes a path for a message: on one line, and with a long middle cut. */
export function printShortPath(path: Path): string {
  return printable(printPath(path).replace(/^(.{80}).{40,}(.{80})$/s, '$1…$2'));
}
