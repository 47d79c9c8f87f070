// Chooses the sheet of a workbook, and finds its columns, when there is no definition yet.
import { hintOf } from '../errors/hint.js';
import { quoteKey } from '../errors/preview.js';
import { flag } from '../stream/option-specs.js';
import { DEFAULT_MAX_RECORD_BYTES } from '../stream/read-session.js';
import { SourceReader, type Items, type Source } from '../stream/source.js';
import {
  columnsNamedBy,
  headerIn,
  numberedKeys,
  type GuessedColumns,
  type SurveyedTable,
} from '../table/guess-header.js';
import { askedSheet, firstHead, listSheets, worksheetsAmong } from './choose-sheet.js';
import { openWorkbook } from './open-workbook.js';
import { withWorkbookSettings, type XlsxSettings } from './options.js';
import { readSheetInto } from './read-xlsx.js';
import { readHead, type SheetHead } from './sheet-head.js';

function columnsOf({ rows, width }: SheetHead, settings: XlsxSettings): GuessedColumns {
  const [first] = rows;
  // The reader reports the error if the header cannot be read.
  if (settings.header === false || !first || first.problem) {
    return { keys: numberedKeys(Math.max(width, 1)), notes: [] };
  }
  const header = (!settings.headerRow && headerIn(rows)) || first;
  return columnsNamedBy(header, rows, settings, header === first ? undefined : header.line);
}

/** Opens the sheet that the options ask for, or else the first visible one that has data. */
export async function surveySheet(source: Source, given: XlsxSettings): Promise<SurveyedTable> {
  const settings = withWorkbookSettings(given);
  const { sheet: asked, maxRecordBytes = DEFAULT_MAX_RECORD_BYTES } = settings;
  const reader = new SourceReader(source as Items<string | Uint8Array>);
  const sheets = await openWorkbook(reader, maxRecordBytes);
  const head = await (asked === undefined
    ? firstHead(sheets, settings)
    : readHead(askedSheet(sheets, asked), settings));
  const { name } = head.sheet;
  const columns = columnsOf(head, settings);
  const others =
    asked === undefined ? worksheetsAmong(sheets).filter((sheet) => sheet !== head.sheet) : [];
  const sheetNote = hintOf`The sheet ${quoteKey(name)} is read, and not ${listSheets(others)}. For another, use ${flag('sheet')}.`;
  return {
    columns: {
      ...columns,
      sheet: name,
      notes: [...(others.length > 0 ? [sheetNote] : []), ...columns.notes],
    },
    read: (session, call) =>
      readSheetInto(session, { ...call, settings }, reader, () => Promise.resolve(head)),
  };
}
