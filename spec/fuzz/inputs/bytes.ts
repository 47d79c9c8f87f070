// A case holds its bytes as Latin-1 text, which prints legibly and loses nothing.
import type { Random } from '../random.js';

/** The UTF-8 of some text, a character for each byte. */
export function utf8Of(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** The bytes that such text stands for. */
export function bytesOf(latin1: string): Buffer {
  return Buffer.from(latin1, 'latin1');
}

/** Text after a few edits, which put in these tokens, any byte, or a part of the text itself. */
export function mutated(random: Random, text: string, tokens: ArrayLike<string>): string {
  const edit = (before: string): string => {
    const at = random.below(before.length + 1);
    const splice = (dropped: number, added = '') =>
      before.slice(0, at) + added + before.slice(at + dropped);
    const from = random.below(before.length);
    return random.pick([
      () => splice(0, random.pick(tokens)),
      () => splice(1, random.pick(tokens)),
      () => splice(1),
      () => splice(random.below(8)),
      () => splice(1, String.fromCharCode(random.below(256))),
      () => splice(1, String.fromCharCode(before.charCodeAt(at) ^ (1 << random.below(8)))),
      () => splice(0, before.slice(from, from + random.below(20))),
      () => (random.oneIn(3) ? splice(Infinity) : splice(0, random.pick(tokens))),
    ])();
  };
  return random.some(1, random.pick([1, 1, 4]), () => edit).reduce((now, next) => next(now), text);
}

/** Sizes of chunks, to be taken round and round. Some are empty, but never the first. */
export function chunkSizes(random: Random, areLarge = false): number[] {
  const most = random.pick(areLarge ? [200, 2000, 20_000] : [1, 4, 16, 200]);
  return [1 + random.below(most), ...random.some(0, 4, () => random.below(most + 1))];
}

/** Bytes in chunks of these sizes, all in one buffer that is spoilt after each use. */
export function* inChunks(bytes: Uint8Array, sizes: readonly number[]): Generator<Uint8Array> {
  const buffer = new Uint8Array(Math.max(...sizes) + 2);
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const chunk = bytes.subarray(at, (at += sizes[turn % sizes.length]));
    buffer.fill(0x22).set(chunk, 1);
    yield buffer.subarray(1, chunk.length + 1);
  }
}
