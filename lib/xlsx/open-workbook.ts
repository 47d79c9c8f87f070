import type { SourceReader } from '../stream/source.js';
import type { Sheet } from './parts/workbook.js';
import { zipBytesOf } from './zip-bytes.js';

/** The sheets of the workbook that a source gives. Throws a `FatalError` if it is not one. */
export async function openWorkbook(
  source: SourceReader<string | Uint8Array>,
  maxRecordBytes: number,
): Promise<Sheet[]> {
  const bytes = await zipBytesOf(source);
  const { sheetsOf } = await import('./parts/workbook.js');
  return sheetsOf(bytes, maxRecordBytes);
}
