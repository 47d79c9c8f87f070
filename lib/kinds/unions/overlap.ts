// Without its defaults, the output of one member of a union may be read back by another.
import { unwrapped, unwrappedInput } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import { structOf } from '../struct/create-struct.js';
import { slotsOf } from '../struct/slots.js';
import { isRequiredKey } from './screen.js';

/** Whether `reader` rejects every container that `writer` writes, whichever defaults are left out. */
function rejectsOutputOf(reader: Node, writer: Node): boolean {
  if (reader.kind.isScalar || writer.kind.isScalar) return true;
  const [reads, writes] = [structOf(reader), structOf(writer)];
  if (!reads || !writes) {
    const isKnown = !!reader.kind.richType && !!writer.kind.richType;
    return isKnown && reader.kind.takesRecords !== writer.kind.takesRecords;
  }
  return slotsOf(reads.fields, 'conform')
    .filter(isRequiredKey)
    .some(({ from, node }) => {
      const field = writes.fields.find(({ key }) => key === from);
      if (!field) return writes.unknownKeys !== 'keep';
      const [accepted, written] = [node.kind.literals, nodeOf(field).kind.literals];
      return !!accepted && !!written && !written.some((value) => accepted.includes(value));
    });
}

/** Whether the keys and tags of these members might not tell their outputs apart. */
export function mayOverlap(members: readonly Node[]): boolean {
  return members.some((reader) =>
    members.some(
      (writer) => reader !== writer && !rejectsOutputOf(unwrappedInput(reader), unwrapped(writer)),
    ),
  );
}
