/** A number with its thousands separated. */
export function formatNumber(value: number): string {
  return value.toLocaleString('en-US');
}

/** A count and its noun, as in `1,000 records`. */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The size of a file, as in `1.2 MB`. */
export function formatSize(bytes: number): string {
  if (bytes < 1e3) return formatCount(bytes, 'byte');
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
