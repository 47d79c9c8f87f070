// Most records can match only one member of a union, which their keys show without running a
// getter.
import type { Kind } from '../../compiler/kind.js';
import { Problem } from '../../errors/problem.js';
import { wrapperChain } from '../../fields/parts.js';
import type { Direction, Node } from '../../interpreter/node.js';
import { isBlank } from '../../interpreter/presence.js';
import { scalarReaderOf } from '../../interpreter/scalar-step.js';
import { DEFAULTS } from '../../model/settings.js';
import { slotsOf, type Slot } from '../struct/slots.js';
import { structOf } from '../struct/create-struct.js';

/** What a record must have for a member to be worth trying. */
export interface Screen {
  readonly keys: readonly string[];
  readonly tests: readonly ((record: object) => boolean)[];
  /** It is a struct of scalars, so it finds the same faults in a trial as outside one. */
  readonly isFlat: boolean;
}

/** Whether a record must have exactly this key. */
export function isRequiredKey({ node, aliases }: Slot): boolean {
  return (
    aliases.length === 0 &&
    wrapperChain(node).every(
      ({ definition }) => !definition.optional && definition.default === undefined,
    )
  );
}

/**
 * Creates a test that a record's string at a key is one of a choice's values. Getters are not run.
 */
function tagTest(key: string, { kind }: Node, direction: Direction): Screen['tests'] {
  const { scalar, literals } = kind as Kind;
  if (!scalar || !literals) return [];
  const judge = scalarReaderOf(scalar, direction);
  const lenient = { settings: DEFAULTS, coerce: true, coerced: false, unwrapped: false };
  return [
    (record) => {
      const value: unknown = Object.getOwnPropertyDescriptor(record, key)?.value;
      if (typeof value !== 'string' || literals.includes(value) || isBlank(value)) return true;
      return !(judge(value, lenient) instanceof Problem);
    },
  ];
}

/**
 * Whether a trial has observable effects: it runs user code, or recurses and so may reach a limit.
 */
function mustBeTried(member: Node): boolean {
  return member.callsBack || member.reaches(({ definition }) => definition.resolve) !== false;
}

/** The screen of a member. */
export function screenOf(member: Node, direction: Direction): Screen {
  const fields = structOf(member)?.fields;
  if (!fields) return { keys: [], tests: member.passes ? [() => false] : [], isFlat: false };
  const slots = slotsOf(fields, direction);
  const required = mustBeTried(member) ? [] : slots.filter(isRequiredKey);
  const tag = required.find(({ node }) => node.kind.literals?.length === 1);
  return {
    keys: required.map(({ from }) => from),
    tests: tag ? tagTest(tag.from, tag.node, direction) : [],
    isFlat: slots.every(({ node }) => node.kind.isScalar),
  };
}

/** Whether the member with this screen might accept the record. */
export function admits({ keys, tests }: Screen, record: object): boolean {
  for (const key of keys) if (!(key in record)) return false;
  for (const test of tests) if (!test(record)) return false;
  return true;
}
