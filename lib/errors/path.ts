import type { Path } from './issue.js';

function printStep(step: string | number, index: number): string {
  if (typeof step === 'number') return `[${step}]`;
  if (/^$|[.[\]\p{Cc}]/u.test(step)) return `[${JSON.stringify(step)}]`;
  return index === 0 ? step : `.${step}`;
}

/** Formats a path in full, such as `lines[2].qty`. */
export function printPath(path: Path): string {
  return path.map(printStep).join('');
}

/** Formats a path for a message, and elides the middle of a long one. */
export function printShortPath(path: Path): string {
  const full = printPath(path);
  return full.length < 200 ? full : `${full.slice(0, 80)}…${full.slice(-80)}`;
}
