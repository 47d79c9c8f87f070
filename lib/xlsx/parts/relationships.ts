// How the parts of a workbook refer to each other.
import { copyString } from '../../values/strings.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { Archive } from './archive.js';
import { parsePart } from './xml.js';

/** A reference to a part. */
export interface Relationship {
  /** The last segment of its type, such as `worksheet`. Strict OOXML differs only in the others. */
  readonly type: string;
  /** The name of the part. */
  readonly target: string;
}

/** The name of the part that a target means in a folder. */
function resolved(target: string, folder: string): string {
  const path = target.replaceAll('\\', '/');
  const segments: string[] = [];
  for (const segment of (path.startsWith('/') ? path : folder + path).split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** The relationships of a part, or of the archive itself for `''`, by id. External ones are left out. */
export async function relationshipsOf(
  archive: Archive,
  partName: string,
): Promise<Map<string, Relationship>> {
  const folder = partName.slice(0, partName.lastIndexOf('/') + 1);
  const part = archive.partNamed(`${folder}_rels/${partName.slice(folder.length)}.rels`);
  const found = new Map<string, Relationship>();
  if (!part) return found;
  if (part.size > LIMITS.maxRelationshipBytes) {
    throw tooLarge('maxRelationshipBytes', 'bytes of references between its parts');
  }
  await parsePart(part, {
    open(name, { Id = '', Type = '', Target = '', TargetMode }) {
      if (name !== 'Relationship' || TargetMode === 'External') return;
      const type = Type.slice(Type.lastIndexOf('/') + 1);
      found.set(copyString(Id), { type, target: resolved(Target, folder) });
    },
  });
  return found;
}
