/** What people add to JSON by habit: the text before and after the fault, and the fix. */
const HABITS: readonly (readonly [before: RegExp, after: RegExp, hint: string])[] = [
  [/(?:)/, /^[/#]/, 'JSON has no comments, so take it out'],
  [/(?:)/, /^`/, 'take the code fence off'],
  [/,\s*$/, /^[}\]]/, 'take the last comma out'],
  [/\r$/, /^[{[]/, 'if lines end with CR alone, save them with LF or CRLF'],
];

/** The fix for a syntax error at this index, if it is of a known sort. It quotes nothing. */
export function hintAt(text: string, index: number): string | undefined {
  const [start, rest] = [text.slice(Math.max(0, index - 80), index), text.charAt(index)];
  return HABITS.find(([before, after]) => before.test(start) && after.test(rest))?.[2];
}
