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
import {
  askedSheet,
  listSheets,
  openSheet,
  sheetsOf,
  unclearSheet,
  type OpenSheet,
} from './open-sheet.js';
import { withWorkbookDefaults, type XlsxSettings } from './options.js';
import type { Sheet } from './parts/workbook.js';
import { readSheetInto } from './read-xlsx.js';

async function firstWithData(sheets: readonly Sheet[], settings: XlsxSettings): Promise<OpenSheet> {
  for (const sheet of sheets.filter(({ isHidden }) => !isHidden)) {
    const opened = await openSheet(sheet, settings);
    if (opened.head.length > 0) return opened;
  }
  throw unclearSheet('no visible sheet has data', sheets);
}

function columnsOf({ head, width }: OpenSheet, settings: XlsxSettings): GuessedColumns {
  const [first] = head;
  // The reader reports the error if the header cannot be read.
  if (settings.header === false || !first || first.problem) {
    return { keys: numberedKeys(Math.max(width, 1)), notes: [] };
  }
  const header = (!settings.headerRow && headerIn(head)) || first;
  return columnsNamedBy(header, head, settings, header === first ? undefined : header.line);
}

/** Opens the sheet that the options ask for, or else the first visible one that has data. */
export async function surveySheet(source: Source, given: XlsxSettings): Promise<SurveyedTable> {
  const settings = withWorkbookDefaults(given);
  const { sheet: asked, maxRecordBytes = DEFAULT_MAX_RECORD_BYTES } = settings;
  const reader = new SourceReader(source as Items<string | Uint8Array>);
  const sheets = await sheetsOf(reader, maxRecordBytes);
  const withCells = sheets.filter(({ hasCells }) => hasCells);
  const opened = await (asked === undefined
    ? firstWithData(withCells, settings)
    : openSheet(askedSheet(sheets, asked), settings));
  const { name } = opened.sheet;
  const columns = columnsOf(opened, settings);
  const others = asked === undefined ? withCells.filter((sheet) => sheet !== opened.sheet) : [];
  const sheetNote = hintOf`The sheet ${quoteKey(name)} is read, and not ${listSheets(others)}. For another, use ${flag('sheet')}.`;
  return {
    columns: {
      ...columns,
      sheet: name,
      notes: [...(others.length > 0 ? [sheetNote] : []), ...columns.notes],
    },
    read: (session, call) =>
      readSheetInto(session, { ...call, settings }, reader, () => Promise.resolve(opened)),
  };
}
