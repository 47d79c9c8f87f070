// Generated code that goes from bytes to a container's rich value, with no tree in between.
import { allOf, code, constant, evaluate, type Code } from '../compiler/code.js';
import type { Kind } from '../compiler/kind.js';
import { recordBuilder } from '../compiler/record.js';
import { emitPasses } from '../compiler/scalar.js';
import { failed } from '../compiler/site.js';
import type { Node, Plan } from '../interpreter/node.js';
import { FAILED, type Walk } from '../interpreter/walk.js';
import { slotsOf } from '../kinds/struct/slots.js';
import { structOf, type StructDefinition } from '../kinds/struct/struct-def.js';
import { hasPresenceOptions } from '../model/definition.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, COMMA, OPEN_ARRAY, OPEN_OBJECT } from './bytes.js';
import { NO_KEY, type Cursor } from './cursor.js';
import { KeyTable, UNKNOWN } from './key-table.js';
import { withoutNumberText } from './read.js';

/**
 * Reads one container. Gives `undefined`, and stays where it is, if another sort of value stands
 * there; gives `FAILED` at anything that is wrong or unusual.
 *
 * Under a scoped plan it gives only the input, without its unknown keys, for the shape's own step
 * to conform.
 */
export type Scanner = (cursor: Cursor, walk: Walk) => unknown;

/** Generating a scanner generates those of its parts, which would fill the stack for a very deep shape. */
const MOST_SCANNED_LEVELS = 64;

const rich = new WeakMap<Node, Scanner | undefined>();
const raw = new WeakMap<Node, Scanner | undefined>();

/** The container that reads a shape's present values, if a scanner may do its work. */
function containerOf(node: Node, plan: Plan): Node | undefined {
  const { read, exact } = node.definition;
  const kind: Kind = node.kind;
  // A message is no matter, as a failure goes to the plain path; nor are checks, which come later.
  if (!kind.isTransparent || read || (exact && !plan.scoped)) return undefined;
  const inner = kind.inner?.();
  if (!inner) return node;
  return hasPresenceOptions(inner.definition) ? undefined : containerOf(inner, plan);
}

/** The scanner of a shape, if it is a container that one is generated for. */
export function scannerOf(node: Node, plan: Plan, depth = 0): Scanner | undefined {
  const scanners = plan.scoped ? raw : rich;
  if (!scanners.has(node) && depth < MOST_SCANNED_LEVELS) {
    const container = containerOf(node, plan);
    scanners.set(node, container && emitScanner(container, plan, depth + 1));
  }
  return scanners.get(node);
}

function emitScanner(container: Node, plan: Plan, depth: number): Scanner | undefined {
  const struct = structOf(container);
  if (struct) return emitStruct(struct, plan, depth);
  const { tag, branches = {} } = container.definition;
  const parts = container.kind.parts?.() as Node[];
  if (tag === undefined) return emitList(parts[0] as Node, plan, depth);
  const scanners = Object.keys(branches).map(
    (value, index) => [value, scannerOf(parts[index] as Node, plan, depth)] as const,
  );
  return discriminating(tag, new Map(scanners));
}

/** Does it take any RFC 3339 timestamp as it is? */
function takesTimestamps({ kind }: Node): boolean {
  const { scalar }: Kind = kind;
  return !!scalar?.fast?.takesTimestamps && scalar.constraints.length === 0;
}

/** Conforms the variable `value` in place, and gives up if that fails. */
function emitConform(node: Node, plan: Plan, value: Code): Code {
  const { definition, passes } = node;
  const needsStep = allOf(
    definition.optional && definition.default === undefined && code`${value} !== undefined`,
    definition.maybe && code`${value} !== null`,
    passes && code`!(${emitPasses(node, value)})`,
  );
  const step = constant(code`step`, plan.step(node));
  return code`
    if (${needsStep} && (${value} = ${step}(${value}, walk)) === ${failed}) return ${failed};`;
}

/** How one part is read into the variable `value`, and then conformed unless `done` says it is. */
function emitPartOf(
  node: Node,
  plan: Plan,
  depth: number,
  value: Code,
  done: Code,
): { read: Code; conform: Code } {
  const scanner = scannerOf(node, plan, depth);
  const shortcut = scanner
    ? code`${constant(code`scan`, scanner)}(cursor, walk)`
    : !plan.scoped && takesTimestamps(node) && code`cursor.timestamp()`;
  const readAny = code`${value} = cursor.value();`;
  const read = shortcut
    ? code`if (!(${done} = (${value} = ${shortcut}) !== undefined)) ${readAny}`
    : readAny;
  const visit = plan.scoped ? code`` : emitConform(node, plan, value);
  return {
    read: code`${read} if (${value} === ${failed}) return ${failed};`,
    conform: shortcut ? code`if (!${done}) {${visit}}` : visit,
  };
}

/** Runs `steps`, which are written for the walk. */
function emitConforming(steps: Code | readonly Code[]): Code {
  return code`
    if (cursor.hasNumberText) walk.forCallback = ${constant(code`withoutNumberText`, withoutNumberText)};${steps}`;
}

function emitList(item: Node, plan: Plan, depth: number): Scanner | undefined {
  const { read, conform } = emitPartOf(item, plan, depth, code`item`, code`done`);
  return evaluate(code`(cursor, walk) => {
    if (!cursor.take(${OPEN_ARRAY})) return undefined;
    if (!walk.enter(0)) return ${failed};
    const output = [];
    if (!cursor.take(${CLOSE_ARRAY})) {
      do {
        let item, done;
        ${read}${emitConforming(conform)}
        if (!walk.count(1)) return ${failed};
        output.push(item);
      } while (cursor.take(${COMMA}));
      if (!cursor.take(${CLOSE_ARRAY})) return ${failed};
    }
    walk.leave();
    return output;
  }`) as Scanner | undefined;
}

function emitStruct(
  { fields, unknownKeys }: StructDefinition,
  plan: Plan,
  depth: number,
): Scanner | undefined {
  const slots = slotsOf(fields, 'conform');
  if (slots.some(({ isInherited }) => isInherited)) return undefined;
  const parts = slots.map(({ node }, index) =>
    emitPartOf(node, plan, depth, code`v${index}`, code`done${index}`),
  );
  const table = constant(code`keys`, new KeyTable(slots.map(({ from }) => from)));
  // Of a repeated key the last counts, which may not be the tag that led here.
  const tagTests = slots.flatMap(({ node: { kind } }, index) =>
    kind.tagValue === undefined ? [] : code`if (v${index} !== ${kind.tagValue}) return ${failed};`,
  );
  // Only the plain path knows all the keys that came, which a missing one is told with.
  const presenceTests = fields.flatMap((field, index) =>
    plan.scoped && !field.optional && field.default === undefined
      ? code`if (v${index} === undefined) return ${failed};`
      : [],
  );
  const { build } = recordBuilder(
    slots.map(({ from, to, mayBeAbsent }, index) => ({
      key: plan.scoped ? from : to,
      value: code`v${index}`,
      mayBeAbsent: mayBeAbsent && !plan.scoped,
    })),
  );
  return evaluate(code`(cursor, walk) => {
    if (!cursor.take(${OPEN_OBJECT})) return undefined;
    if (!walk.enter(${slots.length})) return ${failed};
    let likely = 0${slots.map((_, index) => code`, v${index}, done${index}`)};
    if (!cursor.take(${CLOSE_OBJECT})) {
      do {
        switch (cursor.key(${table}, likely)) {${parts.map(
          ({ read }, index) => code`
          case ${index}: ${read} likely = ${index + 1}; break;`,
        )}
          case ${UNKNOWN}: if (!${unknownKeys ?? code`walk.watchesKeys`} && cursor.skip()) break;
          default: return ${failed};
        }
      } while (cursor.take(${COMMA}));
      if (!cursor.take(${CLOSE_OBJECT})) return ${failed};
    }
    ${tagTests}${presenceTests}${emitConforming(parts.map(({ conform }) => conform))}
    walk.leave();
    return ${build};
  }`) as Scanner | undefined;
}

/** Looks ahead for the tag, which mostly comes first, and starts again with its branch. */
function discriminating(tag: string, scanners: ReadonlyMap<unknown, Scanner | undefined>): Scanner {
  const table = new KeyTable([tag]);
  const findTag = (cursor: Cursor): unknown => {
    do {
      const index = cursor.key(table, 0);
      if (index === 0) return cursor.value();
      if (index === NO_KEY || !cursor.skip()) break;
    } while (cursor.take(COMMA));
    return FAILED;
  };
  return (cursor, walk) => {
    const start = cursor.at;
    const scanner = cursor.take(OPEN_OBJECT) ? scanners.get(findTag(cursor)) : undefined;
    cursor.at = start;
    return scanner?.(cursor, walk);
  };
}
