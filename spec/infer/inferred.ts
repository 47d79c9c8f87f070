import { readCsv } from 'structable/csv';
import { inferDefinition } from 'structable/infer';
import { readNdjson } from 'structable/stream';
import { collect } from '../stream/sources.js';
import { defaultExportOf } from '../support/modules.js';
import { valueOf } from '../support/results.js';

/** Infers, and checks that the module takes every record. `body` is its definitions, on one line. */
export async function inferred(text, options = {}, read = readCsv) {
  const { code, notes, readOptions } = valueOf(await inferDefinition(text, options));
  const valuesWith = async (given) =>
    (await collect(read(defaultExportOf(code), text, given))).map(valueOf);
  const values = await valuesWith({ ...options, unknownKeys: 'reject' });
  expect(await valuesWith(readOptions)).toEqual(values);
  const body = code
    .replace(
      /^ *\/\/.*|^import [^;]*;|^export (type|default) .*|^export const read\w+ = [^]*/gm,
      '',
    )
    .replace(/,\n *([)\]])/g, '$1')
    .replace(/,\n *\}/g, ' }')
    .replace(/([([])\s+/g, '$1')
    .replace(/\s+/g, ' ')
    .trim();
  return { code, body, readOptions, notes: notes.join('\n'), values };
}

/** The same for records of JSON, each given as a value or as its text. */
export function inferredFrom(records, options = {}) {
  const lines = records.map((each) => (typeof each === 'string' ? each : JSON.stringify(each)));
  return inferred(lines.join('\n'), options, readNdjson);
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
