import { simplify, structDef } from 'structable';
import { readXlsx } from 'structable/xlsx';
import { workbook } from '../support/workbook.js';

/** Every Result of a workbook. */
export async function resultsOf(def, source, options?) {
  const results = [];
  for await (const result of readXlsx(def, source, options)) results.push(result);
  return results;
}

/** The simple form of each record, and the line and message of each Err. */
export async function read(def, source, options?) {
  return (await resultsOf(def, source, options)).map((result) =>
    result.match(
      (record) => simplify(def, record)._unsafeUnwrap(),
      ({ fatal, position, message }) => `${fatal ? 'fatal ' : ''}${position.line}: ${message}`,
    ),
  );
}

/** What a shape makes of one cell: its simple value, or the message of its Err. */
export async function readCell(shape, cell, options?, workbookOptions?) {
  const source = workbook(
    [
      ['id', 'v'],
      [1, cell],
    ],
    workbookOptions,
  );
  const [result, ...others] = await read(structDef({ v: shape }), source, options);
  expect(others).toEqual([]);
  return typeof result === 'string' ? result.replace('2: v: B2:', 'Err:') : result.v;
}

/** The error of a workbook that gives one fatal Err, and nothing else. */
export async function refusalOf(def, source, options?) {
  const results = await resultsOf(def, source, options);
  expect(results.map((result) => result.error?.fatal)).toEqual([true]);
  return results[0].error;
}
