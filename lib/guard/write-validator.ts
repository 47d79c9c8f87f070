import type { Result } from 'neverthrow';
import type { Options, Shape, StructError } from '../index.js';
import type { Settings } from '../model/settings.js';
import { examine, guardSettingsOf } from '../operations/examine.js';
import type { UnknownRecord } from '../values/brands.js';
import { counterpart, mapParts, type Container } from './containers.js';
import { Dependencies } from './dependencies.js';
import type { Edit } from './edits.js';
import { reachOf, type PathLevel, type Reach } from './reach.js';

/** The outermost container as it would be after a write to the innermost. Nothing is mutated. */
function copyAfterWrite([level, ...inner]: readonly PathLevel[], edit: Edit): Container {
  const next = inner[0]?.container;
  const copy = mapParts((level as PathLevel).container, (part) =>
    next && part === next ? copyAfterWrite(inner, edit) : part,
  );
  if (!next) edit.apply(copy, edit.added);
  return copy;
}

/** Decides whether a write leaves a record valid, revalidating as little of it as possible. */
export class WriteValidator {
  readonly #dependencies = new Dependencies();
  readonly #settings: Settings;
  readonly #whole: Reach;

  constructor(shape: Shape, options?: Options) {
    // An unknown key that is written must not be stripped silently.
    const settings = guardSettingsOf(shape, options);
    this.#settings = {
      ...settings,
      unknownKeys: settings.unknownKeys === 'keep' ? 'keep' : 'reject',
    };
    this.#whole = { depth: 0, shape, surroundings: [] };
  }

  /** A validated copy of the whole record. */
  admit(record: unknown): Result<unknown, StructError> {
    return this.#examine(record, this.#whole);
  }

  /** A validated copy of the values that a write adds, if the record stays valid. */
  consider(levels: readonly PathLevel[], edit: Edit): Result<Container, StructError> {
    const reach = reachOf(this.#whole.shape, levels, edit, this.#dependencies);
    const known = this.#dependencies.count;
    const verdict = this.#try(levels, edit, reach);
    // Only validating the whole record yields an issue's full path and tries every union member.
    const isFinal =
      reach.depth === 0 ||
      verdict.match(
        () => this.#dependencies.count === known,
        // The whole record has even more values, so it would exceed the limit too.
        ({ issues }) => issues.at(-1)?.rule === 'maxValues',
      );
    return isFinal ? verdict : this.#try(levels, edit, this.#whole);
  }

  #try(levels: readonly PathLevel[], edit: Edit, reach: Reach): Result<Container, StructError> {
    const { depth, member } = reach;
    if (member !== undefined) {
      const value = (edit.added as UnknownRecord)[member];
      return this.#examine(value, reach).map((copy) => ({ [member]: copy }));
    }
    if (depth === levels.length) {
      // The new parts are in a container of their own, which represents the last level.
      return this.#examine(edit.added, { ...reach, depth: depth - 1 }) as Result<
        Container,
        StructError
      >;
    }
    const inner = levels.slice(depth);
    return this.#examine(copyAfterWrite(inner, edit), reach).map((checked) => {
      let copy = checked as Container;
      for (const [index, { container, key }] of inner.slice(0, -1).entries()) {
        copy = counterpart(container, (inner[index + 1] as PathLevel).container, key, copy);
      }
      return edit.find(copy);
    });
  }

  #examine(value: unknown, reach: Reach): Result<unknown, StructError> {
    return examine(reach.shape, value, reach, this.#settings, this.#dependencies.observe);
  }
}
