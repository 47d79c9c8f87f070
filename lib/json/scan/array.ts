// The scanners of lists and tuples.
import { code, constant, evaluate, joined, type Code } from '../../compiler/code.js';
import { CLOSE_ARRAY, COMMA, OPEN_ARRAY } from '../bytes.js';
import { emitViews } from './cursor.js';
import { emitInlineRead } from './emit-read.js';
import { emitConform, type ScannedPart, type Product, type Scan, type Scanner } from './part.js';
import { skipValue } from './values.js';

/** Generates a scanner. `readItems` fills `items`, and reads an item only while `hasMore` is set. */
function arrayScanner(size: number, readItems: Code, product: Product): Scanner | undefined {
  const scan = evaluate(code`(cursor, at, walk) => {${emitViews()}
    if (bytes[at] !== ${OPEN_ARRAY} || !walk.enter(${size})) return;
    at = cursor.skipSpaces(at + 1);
    let hasMore = bytes[at] !== ${CLOSE_ARRAY};${readItems}
    if (hasMore || bytes[at] !== ${CLOSE_ARRAY}) return;
    cursor.at = at + 1;
    walk.leave();
    return items;
  }`) as Scan | undefined;
  return scan && { scan, product };
}

/** Statements that read an item with `read`, and pass the comma after it. */
function emitReadItem(read: Code): Code {
  return code`
      const byte = bytes[at];${read}
      at = cursor.skipSpaces(at);
      hasMore = bytes[at] === ${COMMA};
      if (hasMore) at = cursor.skipSpaces(at + 1);`;
}

/** Statements that add all the remaining items. */
function emitRest(part: ScannedPart, product: Product): Code {
  const item = code`item`;
  return code`
    while (hasMore) {
      if (!walk.count(1)) return;
      let item;${emitReadItem(emitInlineRead(part, item))}${product === 'rich' && emitConform(part, item)}
      items.push(item);
    }`;
}

/** Generates the scanner of an array of `item`s, if code generation is available. */
export function listScanner(item: ScannedPart, product: Product): Scanner | undefined {
  return arrayScanner(0, code`const items = [];${emitRest(item, product)}`, product);
}

/** Generates the scanner of a tuple's rich values. `rest` says what to do with further items. */
export function tupleScanner(
  places: readonly ScannedPart[],
  rest: ScannedPart | 'drop' | 'reject',
): Scanner | undefined {
  const variables = places.map((_, index) => code`item${index}`);
  // The step of a missing item fills in its default, or fails.
  const reads = places.map((place, index) => {
    const item = variables[index] as Code;
    return code`
    let ${item};
    if (hasMore) {${emitReadItem(emitInlineRead(place, item))}}${emitConform(place, item)}`;
  });
  const skip = code`at = ${constant(code`skipValue`, skipValue)}(cursor, at, 0);`;
  const readRest =
    typeof rest === 'object'
      ? emitRest(rest, 'rich')
      : rest === 'drop' && code`while (hasMore) {${emitReadItem(skip)}}`;
  return arrayScanner(
    places.length,
    code`${reads} const items = [${joined(variables, code`, `)}];${readRest}`,
    'rich',
  );
}
