// Cuts the text of a rejected record into marked and unmarked pieces.
import type { Issue } from 'structable';
import type { Segment } from '../messages.js';

/** The part of a record's text that an issue is about. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** The record has no such value, and this is where it could be added. */
  readonly isMissing?: boolean;
}

/** Finds an issue in the text of its record. */
export type Locate = (text: string, issue: Issue) => Span | undefined;

/** How many characters are kept at each end of a long piece. */
const CONTEXT = 70;

function shorten(text: string): string {
  if (text.length <= 2 * CONTEXT + 20) return text;
  return `${text.slice(0, CONTEXT)} … ${text.slice(-CONTEXT)}`;
}

/** Splits a text at its spans. A span that overlaps an earlier one is left out. */
export function segmentsOf(text: string, spans: readonly Span[]): Segment[] {
  const segments: Segment[] = [];
  let at = 0;
  let lastStart = -1;
  for (const { start, end, isMissing } of spans.toSorted((one, other) => one.start - other.start)) {
    if (start < at || start === lastStart) continue;
    const mark = isMissing ? 'missing' : start === end ? 'empty' : 'bad';
    segments.push(
      { text: shorten(text.slice(at, start)) },
      { text: shorten(text.slice(start, end)), mark },
    );
    at = end;
    lastStart = start;
  }
  return [...segments, { text: shorten(text.slice(at)) }];
}
