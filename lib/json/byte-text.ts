// Strings from UTF-8 bytes.

/** Up to this many bytes, decoding by hand is faster than calling the runtime. */
const SHORT = 40;

/** An array of each length, as `fromCharCode` is fastest when applied to a whole one. */
const UNITS = /* @__PURE__ */ Array.from({ length: SHORT + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

let utf8: InstanceType<typeof TextDecoder> | undefined;

// The decoder is created on first use, because jest may load the package without a `TextDecoder`.
function decodeBetween(bytes: Uint8Array, start: number, end: number): string {
  utf8 ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return utf8.decode(bytes.subarray(start, end));
}

/** Decodes short text whose characters have one or two bytes, as those of most alphabets do. */
function shortBetween(bytes: Uint8Array, start: number, end: number): string | undefined {
  let length = 0;
  for (let at = start; at < end; at++, length++) {
    const lead = bytes[at] as number;
    if (
      lead >= 0x80 &&
      (lead < 0xc2 || lead > 0xdf || ++at === end || (bytes[at] as number) >> 6 !== 2)
    ) {
      return undefined;
    }
  }
  const units = UNITS[length] as number[];
  for (let at = start, index = 0; at < end; index++) {
    const lead = bytes[at++] as number;
    units[index] = lead < 0x80 ? lead : ((lead & 0x1f) << 6) | ((bytes[at++] as number) & 0x3f);
  }
  return String.fromCharCode.apply(null, units);
}

/** The text of some bytes, or `undefined` if they are not valid UTF-8. */
export function textBetween(bytes: Uint8Array, start: number, end: number): string | undefined {
  try {
    return (
      (end - start <= SHORT ? shortBetween(bytes, start, end) : undefined) ??
      decodeBetween(bytes, start, end)
    );
  } catch {
    return undefined;
  }
}
