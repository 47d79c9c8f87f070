// How a file differs from its definition, and what its reader has skipped.
import { counted, listSome, quoteKey } from '../errors/preview.js';
import type { HeaderInfo, SkippedRows } from '../table/header-info.js';
import { RECORDS_EXAMINED } from './ignored-keys.js';

/** What a file has that its definition ignores, and the reverse. It is filled in as the file is read. */
export interface Drift {
  /** Set for a table, once its header has been read. */
  header?: HeaderInfo;
  /** Set for JSON. */
  ignoredKeys?: Set<string>;
}

const NAMES_TO_SHOW = 100;

const SKIPPED_NOUNS: Record<keyof SkippedRows, [noun: string, rest?: string]> = {
  titles: ['title row'],
  afterHeader: ['row', ' after the header'],
  emptyRows: ['empty row'],
  comments: ['comment'],
  repeatedHeaders: ['repeated header'],
  footers: ['footer row'],
};

/** Lines for people about the drift, the skipped rows and a workbook's sheet. */
export function driftLines({ header, ignoredKeys = new Set() }: Drift): string[] {
  const skipped = Object.entries(SKIPPED_NOUNS).flatMap(([sort, [noun, rest = '']]) => {
    const count = header?.skipped[sort as keyof SkippedRows];
    return count ? counted(count, noun) + rest : [];
  });
  const { name, hiddenRows, coveredCells } = header?.sheet ?? {};
  if (coveredCells) skipped.push(`${counted(coveredCells, 'value')} under merged cells`);
  const hidden = hiddenRows ? `, including ${counted(hiddenRows, 'hidden row')}` : '';
  const lists = {
    Sheet: name === undefined ? '' : quoteKey(name) + hidden,
    'Ignored columns': listSome(header?.ignoredColumns ?? [], quoteKey, NAMES_TO_SHOW),
    'Absent columns': listSome(header?.absentColumns ?? [], quoteKey, NAMES_TO_SHOW),
    [`Ignored keys in the first ${counted(RECORDS_EXAMINED, 'record')}`]: listSome(
      [...ignoredKeys],
      String,
      NAMES_TO_SHOW,
    ),
    Skipped: skipped.join(', '),
  };
  return Object.entries(lists).flatMap(([title, list]) => (list ? `${title}: ${list}` : []));
}
