import { err, ok } from 'neverthrow';
import type { Format } from '../../model/format.js';
import { builtInFormat } from '../format-type.js';

const DIGITS = '0123456789abcdef';

function fromHex(digits: string): Uint8Array {
  const bytes = new Uint8Array(digits.length / 2);
  return bytes.map((_, index) => parseInt(digits.slice(2 * index, 2 * index + 2), 16));
}

function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => DIGITS.charAt(byte >> 4) + DIGITS.charAt(byte & 15)).join('');
}

function hexFormat(prefix: string, pattern: string): Format<Uint8Array, string> {
  return builtInFormat({
    name: 'hexadecimal text',
    params: { format: 'hex' },
    kinds: ['bytes'],
    wire: 'string',
    jsonSchema: { pattern },
    read(input: unknown) {
      const digits = typeof input === 'string' ? input.replace(/^[\\0]x/i, '') : undefined;
      if (digits === undefined || /[^\da-f]/i.test(digits)) return err('');
      return digits.length % 2 === 0 ? ok(fromHex(digits)) : err('each byte needs two digits');
    },
    write: (bytes: Uint8Array) => ok(prefix + toHex(bytes)),
  });
}

/** The format `hex`. `bytea` is a variant that writes the `\x` which PostgreSQL needs. */
export interface HexFormat extends Format<Uint8Array, string> {
  readonly bytea: Format<Uint8Array, string>;
}

function withVariants(): HexFormat {
  const bytea = hexFormat('\\x', '^\\\\x[0-9a-f]*$');
  return Object.freeze({ ...hexFormat('', '^[0-9a-f]*$'), bytea });
}

/**
 * A format for bytes as hexadecimal text. Reads upper or lower case, with an optional `\x` or `0x`
 * prefix.
 */
export const hex: HexFormat = /* @__PURE__ */ withVariants();
