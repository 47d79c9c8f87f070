// How a `KeyTrieScanner` builds a struct. It mirrors kinds/struct/step.ts and finish.ts.
import { code, constant, evaluate, type Code } from '../../compiler/code.js';
import type { Walk } from '../../interpreter/walk.js';
import type { StructDefinition } from '../../kinds/struct/create-struct.js';
import type { UnknownKeys } from '../../model/settings.js';
import type { UnknownRecord } from '../../values/brands.js';
import { put } from '../../values/own-keys.js';
import { UNKNOWN_KEY, type Gap } from './gap.js';
import { keptEntries, plainObjectBuilder } from './any-value.js';
import { ABSENT, conformerOf, conformingReader, type Conformer, type ValueReader } from './part.js';
import { emitObject, HASH_TABLE_KEYS, type Build, type ObjectBuilder } from './key-trie.js';
import type { ScannedMember } from './struct-code.js';
import { skipValue } from './values.js';

/** Passes over the value of a key that is dropped. */
const SKIP: ValueReader = {
  takesAnyText: false,
  read(cursor, at, walk) {
    cursor.at = skipValue(cursor, at, 0);
    return walk.settings.unknownKeys === 'reject' ? undefined : null;
  },
};

/** A struct with a policy of its own that keeps no keys is strict, so one needs the plain path. */
function unknownKeyReader(
  policy: UnknownKeys | undefined,
  keptReader: ValueReader | undefined,
): ValueReader | undefined {
  return keptReader ?? (policy ? undefined : SKIP);
}

/** The index of the member that reads each key or alias. */
function indexesOf(members: readonly ScannedMember[]): Map<string, number> {
  return new Map(
    members.flatMap(({ from, aliases }, index) => [from, ...aliases].map((key) => [key, index])),
  );
}

/** The last of repeated keys counts, so each tag must be the one that led to this branch. */
function checkingTag({ node: { kind } }: ScannedMember, reader: ValueReader): ValueReader {
  const { tagValue } = kind;
  if (tagValue === undefined) return reader;
  return {
    takesAnyText: false,
    read: (cursor, at, walk) => (reader.read(cursor, at, walk) === tagValue ? tagValue : undefined),
  };
}

/** The builder of a struct's input. It has `keptReader` if it keeps its unknown keys. */
export function inputStructBuilder(
  { unknownKeys }: StructDefinition,
  members: readonly ScannedMember[],
  keptReader: ValueReader | undefined,
): ObjectBuilder {
  const readers = members.map((member) =>
    checkingTag(member, { read: member.read, takesAnyText: true }),
  );
  const otherReader = unknownKeyReader(unknownKeys, keptReader);
  const readerAfter = ({ member }: Gap): ValueReader | undefined =>
    member === UNKNOWN_KEY ? otherReader : readers[member];
  const all = plainObjectBuilder('input', readerAfter, (gap) => readerAfter(gap) !== SKIP);
  const required = members.flatMap(({ isRequired }, index) => (isRequired ? index : []));
  // The issue for a missing key lists the keys that came, which only the plain path knows.
  const isComplete = (gaps: readonly Gap[]): boolean => {
    const present = new Set(gaps.map(({ member }) => member));
    return required.every((index) => present.has(index));
  };
  return {
    ...all,
    members: indexesOf(members),
    build: (gaps, ...rest) => (isComplete(gaps) ? all.build(gaps, ...rest) : undefined),
    generate: (gaps) => (isComplete(gaps) ? all.generate(gaps) : undefined),
  };
}

/** The builder of a struct's rich value. It has `keptReader` if it keeps its unknown keys. */
export class RichStructBuilder implements ObjectBuilder {
  readonly product = 'rich';
  readonly members: ReadonlyMap<string, number>;
  readonly #names: readonly string[];
  readonly #readers: readonly ValueReader[];
  /** For each member that does not simply stay absent, what gives its default or fails. */
  readonly #fillers: readonly (Conformer | undefined)[];
  readonly #blanks: readonly unknown[];
  /** The readers of the unknown keys that cannot be kept. */
  readonly #unkept: ReadonlyMap<string, ValueReader | undefined>;
  readonly #otherReader: ValueReader | undefined;
  #makeFull: ((fields: unknown[]) => UnknownRecord) | undefined;

  constructor(
    { unknownKeys, hiddenKeys = [], ignoredKeys = [] }: StructDefinition,
    members: readonly ScannedMember[],
    readonly keptReader: ValueReader | undefined,
  ) {
    this.members = indexesOf(members);
    this.#names = members.map(({ to }) => to);
    this.#readers = members.map((member) => checkingTag(member, conformingReader(member)));
    this.#fillers = members.map(({ node }) =>
      node.definition.optional && node.definition.default === undefined
        ? undefined
        : conformerOf(node),
    );
    this.#blanks = members.map(() => undefined);
    this.#otherReader = unknownKeyReader(unknownKeys, keptReader);
    this.#unkept = new Map(
      keptReader && [
        ...this.#names.map((name) => [name, undefined] as const),
        ...[...hiddenKeys, ...ignoredKeys].map((key) => [key, SKIP] as const),
      ],
    );
  }

  readerAfter({ member, key }: Gap): ValueReader | undefined {
    if (member !== UNKNOWN_KEY) return this.#readers[member];
    return this.#unkept.has(key) ? this.#unkept.get(key) : this.#otherReader;
  }

  build(gaps: readonly Gap[], values: unknown[], walk: Walk, empty: UnknownRecord): unknown {
    const fields = this.#blanks.slice();
    for (let position = 0; position < gaps.length; position++) {
      const { member } = gaps[position] as Gap;
      if (member === UNKNOWN_KEY) continue;
      // It may be a key and its alias, which is an issue.
      if (fields[member] !== undefined) return undefined;
      fields[member] = values[position];
    }
    let absent = 0;
    for (let index = 0; index < fields.length; index++) {
      if (fields[index] === undefined) {
        const fill = this.#fillers[index];
        if ((fields[index] = fill ? fill(undefined, walk) : ABSENT) === undefined) return undefined;
      }
      if (fields[index] === ABSENT) absent++;
    }
    const record = this.#recordOf(fields, absent, empty);
    if (this.keptReader) {
      gaps.forEach((gap, position) => {
        if (this.#isKept(gap)) put(record, gap.key, values[position]);
      });
    }
    walk.leave();
    return record;
  }

  generate(gaps: readonly Gap[]): Build | undefined {
    const declared = gaps.flatMap(({ member }, position) =>
      member === UNKNOWN_KEY ? [] : [[member, position] as const],
    );
    const positions = new Map(declared);
    if (positions.size < declared.length) return undefined;

    const fills: Code[] = [];
    const entries = this.#names.flatMap((key, index) => {
      const fill = this.#fillers[index];
      const position = positions.get(index);
      if (position !== undefined) return { key, value: code`values[${position}]` };
      if (!fill) return [];
      const value = code`filled${index}`;
      fills.push(code`
        const ${value} = ${constant(code`fill`, fill)}(undefined, walk);
        if (${value} === undefined || ${value} === absent) return general(values, walk);`);
      return { key, value };
    });
    const kept = keptEntries(gaps, (gap) => this.#isKept(gap));
    const general: Build = (values, walk) => this.build(gaps, values, walk, {});
    return evaluate(code`(values, walk) => {
        const absent = ${constant(code`ABSENT`, ABSENT)}, general = ${constant(code`build`, general)};
        if (values.includes(absent)) return general(values, walk);${fills}
        walk.leave();
        return ${emitObject([...entries, ...kept])};
      }`) as Build | undefined;
  }

  #isKept(gap: Gap): boolean {
    return gap.member === UNKNOWN_KEY && !!this.keptReader && !this.#unkept.has(gap.key);
  }

  /** The record of these fields, of which `absent` are `ABSENT`. */
  #recordOf(fields: unknown[], absent: number, empty: UnknownRecord): UnknownRecord {
    const names = this.#names;
    // Copying a full hash table and deleting some keys is several times as fast as filling one.
    const isMostlyFull = fields.length >= HASH_TABLE_KEYS && 2 * absent < fields.length;
    const full = isMostlyFull ? (this.#makeFull ??= this.#generateFull())?.(fields) : undefined;
    const record = full ?? empty;
    for (let index = 0; index < fields.length; index++) {
      const name = names[index] as string;
      if (fields[index] === ABSENT) {
        if (full) Reflect.deleteProperty(record, name);
      } else if (!full) record[name] = fields[index];
    }
    return record;
  }

  #generateFull(): ((fields: unknown[]) => UnknownRecord) | undefined {
    const entries = this.#names.map((key, index) => ({ key, value: code`fields[${index}]` }));
    return evaluate(code`(fields) => (${emitObject(entries)})`) as never;
  }
}
