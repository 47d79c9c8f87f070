// Gathers a workbook's bytes. A zip archive has its directory at its end, so it cannot be streamed.
import { hintOf, reader } from '../errors/hint.js';
import type { FatalError, SourceReader } from '../stream/source.js';
import {
  binaryFormatOf,
  COMPOUND_FILE,
  headText,
  LONGEST_SIGNATURE,
  ZIP,
} from '../stream/text/binary-formats.js';
import { rawChunksOf } from '../stream/text/chunks.js';
import { LIMITS, tooLarge } from './limits.js';
import { damaged, notWorkbook } from './workbook-errors.js';

/** A compound file lists its streams in entries of this size, each starting with a name in UTF-16. */
const DIRECTORY_ENTRY = 128;

const ENCRYPTED_STREAM = 'EncryptedPackage';

function isEncrypted(bytes: Uint8Array): boolean {
  const codes = Array.from(ENCRYPTED_STREAM, (letter) => letter.charCodeAt(0));
  for (let entry = 0; entry < bytes.length; entry += DIRECTORY_ENTRY) {
    if (codes.every((code, index) => bytes[entry + 2 * index] === code)) return true;
  }
  return false;
}

function refusalOfCompoundFile(bytes: Uint8Array): FatalError {
  return isEncrypted(bytes)
    ? notWorkbook('a workbook with a password', 'open it, and save it without the password')
    : notWorkbook('an .xls workbook, or another file of Office 2003', 'save it as .xlsx');
}

/** Throws unless a file that starts with these bytes may be a workbook of some sort. */
function checkSignature(head: Uint8Array): void {
  const start = headText(head);
  if (start.startsWith(ZIP) || start.startsWith(COMPOUND_FILE)) return;
  if (start === '') throw notWorkbook('empty', 'get the file again');
  if (ZIP.startsWith(start) || start.startsWith('\0\0\0\0')) throw damaged('it has no zip header');
  const [, format, fix] = binaryFormatOf(head) ?? [];
  if (fix) throw notWorkbook(format as string, fix);
  // Web applications often give an HTML table the extension of a workbook.
  throw /^\W*</.test(start)
    ? notWorkbook('HTML or XML', 'if a spreadsheet program opens it, save it there as .xlsx')
    : notWorkbook('not an .xlsx workbook', hintOf`if it is CSV, use ${reader('readCsv')}`);
}

/** All the bytes of a source. Throws a `FatalError` unless they start as a zip archive does. */
export async function zipBytesOf(source: SourceReader<string | Uint8Array>): Promise<Uint8Array> {
  let buffer = new Uint8Array(0);
  let length = 0;
  for await (const chunk of rawChunksOf(source)) {
    if (typeof chunk === 'string') {
      throw notWorkbook('text', 'pass the bytes of the file, as createReadStream(path) gives them');
    }
    const end = length + chunk.length;
    if (end > LIMITS.maxFileBytes) throw tooLarge('maxFileBytes', 'bytes');
    if (end > buffer.length) {
      // Memory that is never written to is never committed, so this grows faster than a `RecordBuffer`,
      // which would take twice as long to reach the limit.
      const larger = new Uint8Array(Math.min(8 * end, LIMITS.maxFileBytes));
      larger.set(buffer.subarray(0, length));
      buffer = larger;
    }
    buffer.set(chunk, length);
    if (length < LONGEST_SIGNATURE && end >= LONGEST_SIGNATURE) checkSignature(buffer);
    length = end;
  }
  const bytes = buffer.subarray(0, length);
  checkSignature(bytes);
  if (headText(bytes).startsWith(COMPOUND_FILE)) throw refusalOfCompoundFile(bytes);
  return bytes;
}
