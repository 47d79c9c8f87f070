import type { StructError } from 'structable';
import { toJsonSchema } from 'structable/schema';
import { Causes, driftLines, type OpenedFile } from '../library.js';
import type { Input, Reject, Report, Row } from '../messages.js';
import { columnsOf, type Column } from './columns.js';
import { evaluateDefinition } from './definition.js';
import { messageWithLine } from './failure.js';
import { csvLocator, locateInSheet } from './locate-in-csv.js';
import { locateInJson, locateInNdjson } from './locate-in-json.js';
import { throttledReply } from './reply.js';
import { segmentsOf, type Locate } from './segments.js';
import { openRecords } from './source.js';
import { tableRow } from './table-row.js';
import { linesOf } from './wording.js';

// The page shows no more than this, so that it renders as fast for a large file as for a small one.
const MAX_ROWS = 100;
const MAX_COLUMNS = 50;
const MAX_REJECTS = 100;
const MAX_CAUSES = 100;
const MAX_ISSUES = 10;

const REPORT_INTERVAL = 300;

function locatorFor({ format, drift }: OpenedFile, columns: readonly Column[]): Locate {
  if (format.name === 'xlsx') return locateInSheet;
  if (format.table) return csvLocator(drift, columns);
  return format.name === 'ndjson' ? locateInNdjson : locateInJson;
}

function rejectOf(error: StructError, locate: Locate): Reject {
  const { raw = '', issues, position } = error;
  const spans = issues.slice(0, MAX_ISSUES).flatMap((issue) => locate(raw, issue) ?? []);
  const messages = linesOf(error).slice(0, MAX_ISSUES);
  if (issues.length > MAX_ISSUES) messages.push('The download of the rejects has more issues.');
  return { line: position?.line, segments: segmentsOf(raw, spans), messages };
}

/** Validates every record of a file, and sends reports to the page on the way. */
export async function check({ file, code }: Input): Promise<Report> {
  const definition = await evaluateDefinition(code);
  const { shape } = definition;
  const opened = await openRecords(file, definition, { needsSummary: true });
  const allColumns = columnsOf(shape);
  const columns = allColumns.slice(0, MAX_COLUMNS);
  const locate = locatorFor(opened, allColumns);
  const schema = toJsonSchema(shape).match<Report['schema']>(
    (described) => ({ text: JSON.stringify(described, null, 2) }),
    ({ message }) => ({ error: message }),
  );

  const rows: Row[] = [];
  const rejects: Reject[] = [];
  const causes = new Causes();
  let cleanCount = 0;
  let rejectCount = 0;
  let fatal: string | undefined;

  const report = (): Report => {
    const ranked = causes.ranked();
    return {
      drift: driftLines(opened.drift),
      cleanCount,
      rejectCount,
      causeCount: ranked.length,
      columnCount: allColumns.length,
      headings: columns.map(({ path, kind }) => ({
        name: path.length > 0 ? path.join('.') : 'value',
        kind,
      })),
      rows,
      rejects,
      causes: ranked.slice(0, MAX_CAUSES),
      schema,
      fatal,
    };
  };

  const send = throttledReply(REPORT_INTERVAL);
  for await (const batch of opened.read().batches()) {
    for (const result of batch) {
      if (result.isOk()) {
        if (cleanCount++ < MAX_ROWS) rows.push(tableRow(shape, columns, result.value));
      } else if (result.error.fatal) {
        fatal = messageWithLine(result.error);
      } else {
        causes.add(result.error);
        if (rejectCount++ < MAX_REJECTS) rejects.push(rejectOf(result.error, locate));
      }
    }
    send(() => ({ type: 'report', report: report() }));
  }
  return report();
}
