// The names of the downloads.
import type { Download } from '../messages.js';

/** A file's name without its extension, and without what a browser would change when saving it. */
export function stemOf(fileName: string): string {
  const stem = fileName.replace(/\.\w+$/, '').replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-');
  return stem.replace(/^[-.]+/, '') || 'data';
}

/** The name of the definition that was made for a file. */
export function definitionName(fileName: string): string {
  return `${stemOf(fileName)}.ts`;
}

/** The name of some records of a file. */
export function downloadName(fileName: string, { records, format }: Download): string {
  return `${stemOf(fileName)}.${records}.${format}`;
}
