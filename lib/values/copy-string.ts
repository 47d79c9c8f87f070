/**
 * A copy of some text to keep. In V8 a slice holds on to the string that it was cut from, so a
 * cache of short cells could otherwise retain every row that they were in.
 */
export function copyString(text: string): string {
  return ` ${text}`.slice(1);
}
