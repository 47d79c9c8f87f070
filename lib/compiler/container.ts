// What the code of every container has in common. It mirrors interpreter/visit.ts.
import type { Node } from '../interpreter/node.js';
import type { FrameType } from '../interpreter/scope.js';
import { refuseAbsent } from '../interpreter/visit.js';
import { isRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { allOf, code, constant, type Code, type Insert } from './code.js';
import type { Inline } from './kind.js';
import {
  emitShape,
  emitStep,
  failed,
  faultCount,
  hasFailed,
  MOST_INLINED_FIELDS,
  tracksRich,
  withWalk,
  type Site,
} from './site.js';

const VISITS_PER_GROUP = 64;

/** The condition that a variable holds a plain object. A proxy may make it throw. */
export function isPlainRecord(value: Code): Code {
  // Once `in` has shown V8 the object's hidden class, reading its prototype is free.
  return code`typeof ${value} === "object" && ${value} !== null &&
          ("" in ${value}, Object.getPrototypeOf(${value}) === Object.prototype)`;
}

/** The code that tests whether the site's value is a record, and whether it is a plain one. */
export function recordTest({ value, unit }: Site): { setUp: Code; takes: Code; isPlain: Code } {
  const isPlain = unit.name(code`isPlain`);
  return {
    isPlain,
    setUp: code`
      let ${isPlain} = false;
      try {
        ${isPlain} = ${isPlainRecord(value)};
      } catch {}`,
    takes: code`(${isPlain} || ${constant(code`isRecord`, isRecord)}(${value}))`,
  };
}

/** The condition that a container of `size` values may be entered. */
function hasRoomFor(size: Insert, { depth, unit }: Site): Code {
  return allOf(
    !unit.isEntry && code`!walk.trial?.skips()`,
    code`depth + ${depth} < maxDepth && values + ${size} <= maxValues`,
  );
}

/** The statement that counts a key which has been read into `value`, inside a trial. */
export function emitKeptKey(value: Code, { unit }: Site): Insert {
  return (
    !unit.isEntry &&
    code`if (walk.retention !== undefined && ${value} !== undefined) walk.retention.keptKeys++;`
  );
}

/** The pieces that a container's kind supplies. */
interface ContainerParts extends Pick<Inline, 'setUp'> {
  /** The condition that the input has the right type. It may set `size`. */
  readonly takes: Code;
  readonly size: Insert;
  /** Declarations for `parts` and `finish`. */
  readonly start?: Code | undefined;
  /** Visits the parts, and sets `key` before each is read. */
  readonly parts: Insert;
  /** Sets the site's value, once the parts have been visited. */
  readonly finish: Code;
}

/** One container in generated code, and its variables. */
export class ContainerCode {
  /** The site for the code inside the container. */
  readonly inside: Site;
  /** The key of the part that is being visited. */
  readonly key: Code;
  /** Whether a part has failed. */
  readonly isBad: Code;
  /** The number of faults when it was entered. */
  readonly firstFault: Code;
  readonly #mark: Code;
  readonly #frame: Code;
  readonly #partsLabel: Code;

  constructor(
    readonly holder: FrameType,
    readonly site: Site,
  ) {
    const { unit } = site;
    this.inside = { ...site, depth: site.depth + 1 };
    this.key = unit.name(code`key`);
    this.isBad = unit.name(code`isBad`);
    this.firstFault = unit.name(code`firstFault`);
    this.#mark = unit.name(code`mark`);
    this.#frame = unit.name(code`frame`);
    this.#partsLabel = unit.name(code`parts`);
  }

  /** Runs a shape on the variable `value`. `name` is its key in the rich value. */
  visit(node: Node, value: Code, name: Insert, emit = emitShape): Code {
    const site = { ...this.inside, value };
    const shape = emit(node, site);
    const failure = this.fail(
      (mark) => code`walk.locate(${mark}, ${this.key}, ${constant(code`node`, node)})`,
    );
    if (!site.plan.scoped) return code`${shape} if (${hasFailed(value)}) {${failure}}`;

    const frame = this.#frame;
    const rich = tracksRich(site) ? code`${value} === null ? null : scope.rich` : value;
    const store =
      this.holder === 'dict'
        ? code`${constant(code`put`, put)}(${frame}.rich, ${name}, ${rich});`
        : code`${frame}.rich[${name}] = ${rich};`;
    return code`
      ${frame}.key = ${this.key};
      ${frame}.name = ${name};${shape}
      if (${hasFailed(value)}) {
        ${frame}.isBad = true;${failure}
      } else if (${value} !== undefined) ${store}`;
  }

  /**
   * Runs the visits in order. A long list is split into functions small enough for V8 to optimise.
   */
  inOrder(visits: readonly Code[]): Code {
    if (visits.length <= MOST_INLINED_FIELDS) return code`${visits}`;
    const label = this.#partsLabel;
    const groups: Code[] = [];
    for (let at = 0; at < visits.length; at += VISITS_PER_GROUP) {
      groups.push(code`
        (() => { ${label}: {${visits.slice(at, at + VISITS_PER_GROUP)}} })();
        if (${this.isBad} && walk.halted) break ${label};`);
    }
    return code`${groups}`;
  }

  /** Puts the pieces together. */
  inline({ setUp, takes, size, start, parts, finish }: ContainerParts): Inline {
    const { site, key } = this;
    const { scoped } = site.plan;
    const whole = site.unit.name(code`container`);
    const crash = code`${site.value} = walk.crash(thrown, ${key});`;
    const run = code`
      values += ${size};
      const ${this.firstFault} = ${faultCount};
      let ${this.#mark} = ${this.firstFault}, ${this.isBad} = false, ${key};
      ${scoped && code`const ${this.#frame} = scope.open(${this.holder});`}${start}
      ${whole}: {
        ${this.#partsLabel}: try {${parts}
        } catch (thrown) {${withWalk(site, crash)}
          break ${whole};
        }
        ${finish}
      }${scoped && code`scope.close();`}`;
    return { setUp, takes: allOf(takes, hasRoomFor(size, site)), run };
  }

  /** Marks the container as failed. `locate` gives its new faults their key, and returns the next mark. */
  fail(locate: (mark: Code) => Code): Code {
    return code`${this.#mark} = ${locate(this.#mark)};
      ${this.isBad} = true; if (walk.halted) break ${this.#partsLabel};`;
  }
}

function emitRequired(node: Node, site: Site): Code {
  const shape = emitShape(node, site);
  if (!site.plan.scoped) return shape;
  return code`${shape}
    if (${site.value} === undefined) {${emitStep((_, walk) => refuseAbsent(node, walk), site)}}`;
}

/** Visits a part of a container that cannot be absent: an item, or the value of a dict. */
export function emitItem(
  container: ContainerCode,
  node: Node,
  value: Code,
  name = container.key,
): Code {
  return container.visit(node, value, name, emitRequired);
}

/** Sets a container's value to `output`, unless a part has failed. */
export function emitOutput(
  { site: { value, discards }, isBad }: ContainerCode,
  output: Code,
): Code {
  return code`${value} = ${isBad} ? ${failed} : ${discards ? value : output};`;
}
