import { code, evaluate } from '../../compiler/code.js';
import { CLOSE_ARRAY, COMMA, OPEN_ARRAY } from '../bytes.js';
import { emitViews } from './cursor.js';
import { emitInlineRead } from './emit-read.js';
import { emitConform, type ScannedPart, type Product, type Scan, type Scanner } from './part.js';

/** Generates the scanner of an array of `item`s, if code generation is available. */
export function listScanner(item: ScannedPart, product: Product): Scanner | undefined {
  const scan = evaluate(code`(cursor, at, walk) => {${emitViews()}
    const items = [];
    if (bytes[at] !== ${OPEN_ARRAY} || !walk.enter(0)) return;
    at = cursor.skipSpaces(at + 1);
    if (bytes[at] !== ${CLOSE_ARRAY}) for (;;) {
      if (!walk.count(1)) return;
      const byte = bytes[at];
      let item;${emitInlineRead(item, code`item`)}${product === 'rich' && emitConform(item, code`item`)}
      items.push(item);
      at = cursor.skipSpaces(at);
      if (bytes[at] !== ${COMMA}) break;
      at = cursor.skipSpaces(at + 1);
    }
    if (bytes[at] !== ${CLOSE_ARRAY}) return;
    cursor.at = at + 1;
    walk.leave();
    return items;
  }`) as Scan | undefined;
  return scan && { scan, product };
}
