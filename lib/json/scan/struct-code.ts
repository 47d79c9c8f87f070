// The generated functions of a struct's scanner. The value of member `n` is in the variable `field<n>`.
import {
  allOf,
  code,
  constant,
  evaluate,
  joined,
  primitive,
  type Code,
} from '../../compiler/code.js';
import { byConstructor, recordBuilder } from '../../compiler/record.js';
import type { Walk } from '../../interpreter/walk.js';
import type { Slot } from '../../kinds/struct/slots.js';
import { emitViews, type Cursor } from './cursor.js';
import { emitInlineRead, emitRead } from './emit-read.js';
import { END, type Gap } from './gap.js';
import { emitConform, type ScannedPart, type Product, type Scan } from './part.js';
import { skipValue } from './values.js';

/** A struct's member, as its scanner sees it. */
export interface ScannedMember extends Slot, ScannedPart {
  /** It is not optional and has no default. */
  readonly isRequired: boolean;
  /** An alias is read like a member, after all the members. This is the index of its own. */
  readonly aliasOf?: number;
}

/** Makes a struct's product from the values of its members, and leaves the struct. */
export type FinishScan = (fields: unknown[], walk: Walk) => unknown;

/** What a function is generated for, and where it sends the objects that it cannot read. */
export interface Learnt {
  /** The gaps to try, in order, starting with the one that opens an object. */
  readonly gaps: readonly Gap[];
  /** Reads an object that starts differently. */
  readonly readOther: Scan;
  /** Reads the rest of an object, from the value after `gap` on. */
  readonly readRest: (
    gap: Gap,
    fields: unknown[],
    cursor: Cursor,
    at: number,
    walk: Walk,
  ) => unknown;
}

/** V8 optimises longer functions later, and very long functions not at all. */
const MOST_INLINED_READS = 48;

function field(index: number): Code {
  return code`field${index}`;
}

/** The code of one struct. */
export class StructCode {
  readonly #fields: Code;
  readonly #finish: Code;

  constructor(
    readonly members: readonly ScannedMember[],
    /** The struct is `strict` or `loose`, so an unknown key needs the plain path. */
    readonly watchesKeys: boolean,
    product: Product,
  ) {
    this.#fields = joined(
      members.map((_, index) => field(index)),
      code`, `,
    );
    this.#finish = emitFinish(members, product === 'rich');
  }

  /** Generates the end of the general loop, if code generation is available. */
  finish(): FinishScan | undefined {
    const declarations = this.members.map(
      (_, index) => code`let ${field(index)} = fields[${index}];`,
    );
    return evaluate(code`(fields, walk) => {${declarations}${this.#finish}}`) as
      FinishScan | undefined;
  }

  /**
   * Generates the function that compares these gaps as constants, if code generation is available.
   */
  specialised({ gaps, readOther, readRest }: Learnt): Scan | undefined {
    const { members } = this;
    const isSkipped = skippedAmong(gaps);
    const steps = gaps.map((gap, index) => {
      const otherwise =
        index === 0
          ? code`return ${constant(code`readOther`, readOther)}(cursor, at, walk);`
          : code`break learnt;`;
      return code`
        if (${gap.emitIsAt()}) {
          ${index === 0 && code`if (!walk.enter(${members.length})) return;`}
          gap = ${constant(code`gap`, gap)};
          at += ${gap.length};
          ${gap.lineFeeds > 0 && code`cursor.lineFeeds += ${gap.lineFeeds};`}
          ${this.#emitAfter(gap, gaps.length <= MOST_INLINED_READS)}
        }${!isSkipped[index] && code` else ${otherwise}`}`;
    });
    return evaluate(code`(cursor, at, walk) => {${emitViews()}
      let gap, byte${members.length > 0 && code`, ${this.#fields}`};
      object: {
        learnt: {${steps}
        }
        return ${constant(code`readRest`, readRest)}(gap, [${this.#fields}], cursor, at, walk);
      }
      cursor.at = at;${this.#finish}
    }`) as Scan | undefined;
  }

  #emitAfter({ member: index }: Gap, inlines: boolean): Code {
    if (index === END) return code`break object;`;
    const member = this.members[index];
    if (member) return (inlines ? emitInlineRead : emitRead)(member, field(index));
    return code`
          if (${this.watchesKeys ? code`true` : code`walk.watchesKeys`}) return;
          at = ${constant(code`skipValue`, skipValue)}(cursor, at, 0);`;
  }
}

/**
 * Finds the gaps that some object has skipped. After any other gap, V8 can rely on the value being
 * set.
 */
function skippedAmong(gaps: readonly Gap[]): boolean[] {
  let furthest = 0;
  return gaps.map(({ successors }, index) => {
    const isSkipped = furthest > index;
    for (const next of successors ?? []) furthest = Math.max(furthest, gaps.indexOf(next));
    return isSkipped;
  });
}

/** Moves the value of each alias to its member. Two keys for one member need the plain path. */
function emitAliases(members: readonly ScannedMember[]): Code[] {
  return members.flatMap(({ aliasOf }, index) =>
    aliasOf === undefined
      ? []
      : code`
      if (${field(index)} !== undefined) {
        if (${field(aliasOf)} !== undefined) return;
        ${field(aliasOf)} = ${field(index)};
      }`,
  );
}

function emitFinish(all: readonly ScannedMember[], isRich: boolean): Code {
  const members = all.filter(({ aliasOf }) => aliasOf === undefined);
  // The last of repeated keys counts, which may not be the tag that led here.
  const tagTests = members.flatMap(({ node: { kind } }, index) =>
    kind.tagValue === undefined
      ? []
      : code`if (${field(index)} !== ${primitive(kind.tagValue)}) return;`,
  );
  const steps = members.flatMap((member, index) => {
    if (isRich) return emitConform(member, field(index));
    // The issue for a missing key lists the keys that came, which only the plain path knows.
    if (!member.isRequired) return [];
    const aliases = member.aliases.map((alias) => all.findIndex(({ from }) => from === alias));
    const isAbsent = [index, ...aliases].map((at) => code`${field(at)} === undefined`);
    return code`if (${allOf(...isAbsent)}) return;`;
  });
  const { build } = recordBuilder(
    (isRich ? members : all).map(({ from, to, mayBeAbsent }, index) => ({
      key: isRich ? to : from,
      value: field(index),
      mayBeAbsent: isRich && mayBeAbsent,
    })),
    byConstructor,
  );
  return code`
      ${tagTests}${isRich && emitAliases(all)}${steps}
      walk.leave();
      return ${build};`;
}
