function notFinite(name: string): string {
  return `${name} is not valid JSON, so write null instead; Python's json.dumps writes it unless allow_nan=False`;
}

/** Common departures from JSON: the text before and after the error, and the fix. */
const HABITS: readonly (readonly [before: RegExp, after: RegExp, hint: string])[] = [
  [/(?:)/, /^[/#]/, 'JSON has no comments, so remove the comment'],
  [/(?:)/, /^`/, 'remove the code fence'],
  [/(?:)/, /^-?NaN/, /* @__PURE__ */ notFinite('NaN')],
  [/(?:)/, /^\+?Infinity/, /* @__PURE__ */ notFinite('Infinity')],
  [/(?:)/, /^-Infinity/, /* @__PURE__ */ notFinite('-Infinity')],
  [
    /(?:)/,
    /^\ufeff/,
    'remove the invisible byte-order mark, which is often left by concatenating files',
  ],
  [/,\s*$/, /^[}\]]/, 'remove the trailing comma'],
  [/\r$/, /^[{[]/, 'if lines end with CR alone, save them with LF or CRLF'],
];

/** The fix for a syntax error at this index, if it is a common one. It quotes nothing. */
export function hintAt(text: string, index: number): string | undefined {
  const start = text.slice(Math.max(0, index - 80), index);
  const rest = text.slice(index, index + '-Infinity'.length);
  return HABITS.find(([before, after]) => before.test(start) && after.test(rest))?.[2];
}
