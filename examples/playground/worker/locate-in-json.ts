// Finds the value at an issue's path in the text of a JSON record.
import type { Locate, Span } from './segments.js';

interface Member {
  readonly key: Span | undefined;
  readonly value: Span;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}:,]|[^\s"[\]{}:,]+/g;

/** The items of an array, or the members of an object. */
function membersOf(text: string, container: Span): Member[] {
  const members: Member[] = [];
  const offset = container.start + 1;
  let depth = 0;
  let key: Span | undefined;
  let value: Span | undefined;
  for (const { 0: token, index } of text.slice(offset, container.end).matchAll(TOKEN)) {
    const closes = token === ']' || token === '}';
    if (depth === 0 && token === ':') {
      [key, value] = [value, undefined];
    } else if (depth === 0 && (token === ',' || closes)) {
      if (value) members.push({ key, value });
      value = undefined;
    } else {
      value = { start: value?.start ?? offset + index, end: offset + index + token.length };
      if (token === '[' || token === '{') depth++;
      if (closes) depth--;
    }
  }
  return members;
}

function memberAt(text: string, container: Span, step: string | number): Member | undefined {
  const members = membersOf(text, container);
  if (text[container.start] === '[') return members[Number(step)];
  // The reader uses the last value of a repeated key.
  return members.findLast(({ key }) => key && JSON.parse(text.slice(key.start, key.end)) === step);
}

/** Finds the value of an issue, its key if that is unknown, or the place of a missing value. */
export const locateInJson: Locate = (text, { code, path }) => {
  // The text of these may not be JSON.
  if (code === 'syntax' || code === 'encoding' || code === 'limit') return undefined;
  const whole = { start: text.length - text.trimStart().length, end: text.trimEnd().length };
  let found: Member = { key: undefined, value: whole };
  for (const step of path) {
    const { start, end } = found.value;
    if (!'[{'.includes(text.charAt(start))) break;
    const member = memberAt(text, found.value, step);
    if (!member) {
      return code === 'missing' ? { start: end - 1, end: end - 1, isMissing: true } : found.value;
    }
    found = member;
  }
  return (code === 'unknown_key' ? found.key : undefined) ?? found.value;
};

/** In NDJSON, a record is a whole line, so the column of a syntax error is also a place in its text. */
export const locateInNdjson: Locate = (text, issue) => {
  const column = issue.params?.column;
  if (issue.code !== 'syntax' || typeof column !== 'number') return locateInJson(text, issue);
  const start = Math.min(column - 1, text.length);
  return { start, end: text.length, isMissing: start === text.length };
};
