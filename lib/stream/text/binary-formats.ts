// The signatures of files that are not text, so that the error can name the format.
import { hintOf, reader, type Hint } from '../../errors/hint.js';

/** A binary format. Its signature has a character for each byte. */
type BinaryFormat = readonly [signature: string, name: string, fix: Hint];

const GZIP = '\x1f\x8b';

/** The signature of a zip archive, such as an .xlsx workbook. */
export const ZIP = 'PK\x03\x04';

/** The signature of a compound file, such as an .xls workbook, or an .xlsx that has a password. */
export const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

const WORKBOOK = 'a workbook or a zip archive';
const READ_WORKBOOK = hintOf`for an .xlsx workbook, use ${reader('readXlsx')}; save any other as .xlsx, or unpack the archive`;
const EXPORT = 'export its records as CSV or NDJSON';
const UNPACK = 'unpack it first';

// A signature of letters alone includes the next byte, since a header may start with the same word.
const FORMATS: readonly BinaryFormat[] = [
  [
    GZIP,
    'gzipped',
    {
      text: "pipe it through createGunzip() or DecompressionStream('gzip') first",
      topic: 'gunzip',
    },
  ],
  [ZIP, WORKBOOK, READ_WORKBOOK],
  [COMPOUND_FILE, WORKBOOK, READ_WORKBOOK],
  ['PAR1\x15', 'a Parquet file', EXPORT],
  ['PAR1\0', 'a Parquet file', EXPORT],
  ['Obj\x01', 'an Avro file', EXPORT],
  ['ORC\x11', 'an ORC file', EXPORT],
  ['ARROW1\0', 'an Arrow (Feather) file', EXPORT],
  ['\x89HDF', 'an HDF5 file', EXPORT],
  ['\x93NUMPY', 'a NumPy array', EXPORT],
  ['$FL2@', 'an SPSS file', EXPORT],
  ['<stata_dta>', 'a Stata file', EXPORT],
  ['SQLite format 3', 'an SQLite database', EXPORT],
  ['PGDMP\x01', 'a PostgreSQL archive', EXPORT],
  ['%PDF-', 'a PDF document', 'get its table as CSV from the program that made it'],
  ['\x89PNG', 'a PNG image', 'check the name of the file'],
  ['\xff\xd8\xff', 'a JPEG image', 'check the name of the file'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd', 'run zstd -d on it first'],
  ['\xfd7zXZ', 'compressed with xz', 'run xz -d on it first'],
  ['\x04\x22\x4d\x18', 'compressed with LZ4', 'run lz4 -d on it first'],
  ...Array.from('123456789', (level): BinaryFormat => [
    `BZh${level}1AY`,
    'compressed with bzip2',
    'run bzip2 -d on it first',
  ]),
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
];

/** This many bytes are enough to recognise any format. */
export const LONGEST_SIGNATURE = 16;

/** The start of a file with a character for each byte, as far as a signature may reach. */
export function headText(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, LONGEST_SIGNATURE));
}

/** The binary format that starts with these bytes, if there is one. */
export function binaryFormatOf(head: Uint8Array): BinaryFormat | undefined {
  const start = headText(head);
  return FORMATS.find(([signature]) => start.startsWith(signature));
}

/** Whether these bytes are only a part of some signature. */
export function mayBecomeSignature(head: Uint8Array): boolean {
  const start = headText(head);
  return FORMATS.some(([signature]) => signature !== start && signature.startsWith(start));
}

/** Whether these bytes start with the gzip signature. */
export function isGzipped(head: Uint8Array): boolean {
  return headText(head).startsWith(GZIP);
}
