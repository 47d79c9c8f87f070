import { shellWord } from '../library.js';
import type { Download } from '../messages.js';
import { downloadName } from './file-names.js';

/** The command that checks a file, and writes both downloads. `from` is the format to give it. */
export function commandLine(
  definition: string,
  fileName: string,
  [clean, rejects]: readonly [Download, Download],
  from: string | undefined,
): string {
  const words = [
    ...['npx', 'structable', 'conform', definition],
    fileName.startsWith('-') ? `./${fileName}` : fileName,
    ...(from ? ['--from', from] : []),
    ...['-o', downloadName(fileName, clean)],
    ...[rejects.format === 'csv' ? '--rejects-csv' : '--rejects', downloadName(fileName, rejects)],
  ];
  return words.map(shellWord).join(' ');
}
