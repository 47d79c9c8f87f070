// Renders a report into the four tabs.
import type { Heading, Reject, Report, Row, Segment } from '../../messages.js';
import { byId, element } from '../dom.js';
import { formatCount, formatNumber } from '../quantities.js';

const NUMERIC_KINDS = new Set(['int', 'num', 'bigint', 'rat']);

function remark(text: string): HTMLElement {
  return element('p', { class: 'remark' }, text);
}

/** Says that a list is cut short, if it is. */
function limitRemark(shown: number, total: number, noun: string): HTMLElement[] {
  return shown < total
    ? [remark(`Showing the first ${shown} of ${formatCount(total, noun)}.`)]
    : [];
}

function table(headings: HTMLElement[], rows: HTMLElement[]): HTMLElement {
  const head = element('thead', {}, element('tr', {}, ...headings));
  return element('table', {}, head, element('tbody', {}, ...rows));
}

function alignmentOf(heading: Heading | undefined): string {
  return heading && NUMERIC_KINDS.has(heading.kind) ? 'number' : '';
}

function recordRow(row: Row, headings: readonly Heading[]): HTMLElement {
  if ('error' in row) {
    const text = `This record cannot be simplified: ${row.error}`;
    return element('tr', {}, element('td', { colspan: String(headings.length) }, text));
  }
  const cells = row.map((cell, index) =>
    element(
      'td',
      { class: alignmentOf(headings[index]) },
      cell === null ? element('i', { class: 'muted' }, 'null') : (cell ?? ''),
    ),
  );
  return element('tr', {}, ...cells);
}

function recordsView({ rows, headings, cleanCount, columnCount }: Report): HTMLElement[] {
  if (rows.length === 0) return [remark('There are no clean records.')];
  const headingCell = (heading: Heading): HTMLElement =>
    element(
      'th',
      { scope: 'col', class: alignmentOf(heading) },
      element('span', {}, heading.name),
      element('small', {}, heading.kind),
    );
  return [
    ...limitRemark(rows.length, cleanCount, 'clean record'),
    ...limitRemark(headings.length, columnCount, 'column'),
    table(
      headings.map(headingCell),
      rows.map((row) => recordRow(row, headings)),
    ),
  ];
}

function segmentNode({ text, mark }: Segment): Node | string {
  if (!mark) return text;
  return element('mark', { class: mark }, mark === 'bad' ? text : mark);
}

function rejectItem({ line, segments, messages }: Reject): HTMLElement {
  return element(
    'li',
    {},
    element('span', { class: 'line' }, line === undefined ? '' : `Line ${formatNumber(line)}`),
    element('pre', {}, ...segments.map(segmentNode)),
    element('div', { class: 'issues' }, ...messages.map((message) => element('p', {}, message))),
  );
}

function rejectsView({ rejects, rejectCount }: Report): HTMLElement[] {
  if (rejects.length === 0) return [remark('No record was rejected.')];
  return [
    ...limitRemark(rejects.length, rejectCount, 'reject'),
    element('ol', { class: 'rejects' }, ...rejects.map(rejectItem)),
  ];
}

function causesView({ causes, causeCount, rejectCount }: Report): HTMLElement[] {
  if (causes.length === 0) return [remark('No record was rejected.')];
  const causeRow = ([cause, count]: readonly [string, number]): HTMLElement =>
    element(
      'tr',
      {},
      element('td', { class: 'number' }, formatNumber(count)),
      element('td', { class: 'cause', style: `--share: ${count / rejectCount}` }, cause),
    );
  const headings = [
    element('th', { scope: 'col', class: 'number' }, 'Records'),
    element('th', { scope: 'col' }, 'Cause'),
  ];
  return [
    ...limitRemark(causes.length, causeCount, 'cause'),
    table(headings, causes.map(causeRow)),
  ];
}

function schemaView({ schema }: Report): HTMLElement[] {
  if ('error' in schema) return [remark(`This definition has no JSON Schema: ${schema.error}`)];
  return [element('pre', {}, schema.text)];
}

const VIEWS = {
  records: recordsView,
  rejects: rejectsView,
  causes: causesView,
  schema: schemaView,
};

/** Replaces only the children that differ, since a long run sends the same rows many times. */
function update(panel: HTMLElement, children: readonly HTMLElement[]): void {
  if (panel.children.length !== children.length) panel.replaceChildren(...children);
  children.forEach((child, index) => {
    const old = panel.children[index];
    if (!old?.isEqualNode(child)) old?.replaceWith(child);
  });
}

/** Shows a report, or hides the tabs if there is none. */
export function showReport(report: Report | undefined): void {
  byId('report').hidden = !report;
  if (!report) return;
  byId('drift').replaceChildren(...report.drift.map((line) => element('li', {}, line)));
  byId('records-count').textContent = formatNumber(report.cleanCount);
  byId('rejects-count').textContent = formatNumber(report.rejectCount);
  byId('rejects-count').classList.toggle('bad', report.rejectCount > 0);
  for (const [id, view] of Object.entries(VIEWS)) update(byId(id), view(report));
}
