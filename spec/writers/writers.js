// Each writer saves a list of tables in a folder, as 0.xlsx, 1.xlsx and so on.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import excel from 'exceljs';

/** Debian's interpreter has Debian's packages. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

function python(writer, ...options) {
  return (tables, folder) => {
    const script = join(import.meta.dirname, 'write.py');
    execFileSync(PYTHON, [script, writer, folder, ...options], { input: JSON.stringify(tables) });
  };
}

const EXCELJS_VALUES = {
  code: Number,
  date: (text) => new Date(text),
  datetime: (text) => new Date(text),
};

function exceljs({ isStreamed = false, date1904 = false }) {
  return async (tables, folder) => {
    for (const [number, { columns, rows }] of tables.entries()) {
      const filename = join(folder, `${number}.xlsx`);
      const workbook = isStreamed
        ? new excel.stream.xlsx.WorkbookWriter({ filename, useStyles: true })
        : Object.assign(new excel.Workbook(), { properties: { date1904 } });
      const sheet = workbook.addWorksheet('Data');
      sheet.columns = columns.map(({ name, format }) => ({
        header: name,
        style: { numFmt: format },
      }));
      const valueOf = (cell, at) => (cell && EXCELJS_VALUES[columns[at].type]?.(cell)) ?? cell;
      for (const cells of rows) sheet.addRow(cells.map(valueOf));
      await (isStreamed ? workbook.commit() : workbook.xlsx.writeFile(filename));
    }
  };
}

/** Has LibreOffice open some files, and save each in a folder with this extension. */
export function convert(paths, extension, folder) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
  const args = [profile, '--headless', '--convert-to', extension, '--outdir', folder, ...paths];
  execFileSync('soffice', args, { stdio: 'ignore' });
}

/** The tables pass through its own format, so that nothing of the first workbooks remains. */
function libreOffice(...options) {
  return (tables, folder) => {
    const paths = (extension) => tables.map((_, number) => join(folder, `${number}.${extension}`));
    python('XlsxWriter', ...options)(tables, folder);
    convert(paths('xlsx'), 'ods', folder);
    for (const path of paths('xlsx')) rmSync(path);
    convert(paths('ods'), 'xlsx', folder);
  };
}

/** The writers, by name. */
export const WRITERS = {
  LibreOffice: libreOffice(),
  'LibreOffice, from 1904': libreOffice('date_1904'),
  openpyxl: python('openpyxl'),
  'openpyxl, from 1904': python('openpyxl', 'date_1904'),
  'openpyxl, with ISO dates': python('openpyxl', 'iso_dates'),
  XlsxWriter: python('XlsxWriter'),
  'XlsxWriter, with inline strings and zip64': python('XlsxWriter', 'constant_memory', 'use_zip64'),
  exceljs: exceljs({}),
  'exceljs, from 1904': exceljs({ date1904: true }),
  'exceljs, streamed': exceljs({ isStreamed: true }),
};
