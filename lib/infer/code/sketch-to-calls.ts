// Turns a sketch into the calls that a person would write.
import { printHint, type Hint } from '../../errors/hint.js';
import type { Path } from '../../errors/issue.js';
import { printShortPath } from '../../errors/path.js';
import { printable } from '../../errors/preview.js';
import { styled, type KeyStyle } from '../../kinds/struct/key-style.js';
import { isArrayIndex } from '../../values/own-keys.js';
import type { FieldSketch, Sketch } from '../sketch.js';
import { Call, Constant, type Expression } from './expression.js';
import { flatText } from './module-text.js';
import { camelCase, constantName, constantNames, UniqueNames, singular, styleOf } from './names.js';

/** A shape's path, and the name to use if it needs a constant. */
interface ShapeLocation {
  readonly path: Path;
  readonly title: string;
  /** The comments of the field that it is in. */
  readonly comments: string[];
}

type CallOptions = Record<string, Expression>;

function membersIn(sketch: Sketch): readonly FieldSketch[] {
  if (sketch.kind === 'struct') return sketch.members;
  return sketch.kind === 'discriminator' ? [...sketch.branches.values()].flat() : [];
}

function sketchesIn(sketch: Sketch): Sketch[] {
  const parts =
    'part' in sketch
      ? [sketch.part]
      : 'parts' in sketch
        ? sketch.parts
        : membersIn(sketch).map((each) => each.sketch);
  return [sketch, ...parts.flatMap(sketchesIn)];
}

/** Only a call has comments, so a constant that needs some is wrapped in one. */
function withComments(shape: Expression, comments: readonly string[]): Expression {
  if (shape instanceof Call) return new Call(shape.name, shape.args, comments);
  return comments.length > 0 ? new Call('nested', [shape], comments) : shape;
}

class CallBuilder {
  /** By their text, so that none is repeated. */
  readonly notes = new Map<string, Hint>();
  readonly #names = constantNames();
  /** By their code, so that equal structs share one. */
  readonly #constants = new Map<string, Constant>();

  constructor(readonly style: KeyStyle | undefined) {}

  root(sketch: Sketch, title: string): Constant {
    const name = this.#names.claim(constantName(title));
    const location: ShapeLocation = { path: [], title: name, comments: [] };
    const isBare = !sketch.options && (sketch.kind === 'struct' || sketch.kind === 'discriminator');
    const shape = isBare ? this.#record(sketch, location) : (this.#shape(sketch, location) as Call);
    const call = this.style ? new Call('renameKeys', [shape, this.style]) : shape;
    return new Constant(name, new Call(call.name, call.args, location.comments));
  }

  #constant(title: string, make: () => Call): Constant {
    const value = make();
    const text = flatText(value, true);
    const constant =
      this.#constants.get(text) ?? new Constant(this.#names.claim(constantName(title)), value);
    this.#constants.set(text, constant);
    return constant;
  }

  /** A shape that is a field if it has a name. */
  #shape(
    sketch: Sketch,
    location: ShapeLocation,
    name?: string,
    own: CallOptions = {},
  ): Expression {
    const { kind, note } = sketch;
    if (note) {
      const comment = printHint(note);
      if (!location.comments.includes(comment)) location.comments.push(comment);
      const prefix =
        location.path.length > 0 ? `${printable(printShortPath(location.path))}: ` : '';
      this.notes.set(prefix + comment, [prefix, note]);
    }
    const options = { ...own, ...sketch.options };
    const call = (factory: string, ...parts: Expression[]): Call =>
      new Call(factory, [
        ...(name === undefined ? [] : [name]),
        ...parts,
        ...(Object.keys(options).length > 0 ? [options] : []),
      ]);
    const item = { ...location, path: [...location.path, '*'], title: singular(location.title) };
    switch (kind) {
      case 'struct':
      case 'discriminator': {
        const constant = this.#constant(location.title, () => this.#record(sketch, location));
        const isBare = name === undefined && Object.keys(options).length === 0;
        return isBare ? constant : call('nested', constant);
      }
      case 'list':
      case 'dict':
        return call(kind, this.#shape(sketch.part, item));
      case 'tuple':
      case 'union':
        return call(
          kind,
          sketch.parts.map((part) => this.#shape(part, kind === 'union' ? location : item)),
        );
      case 'choice':
        return call(kind, sketch.values);
      default:
        return call(kind);
    }
  }

  #record(sketch: Sketch, { path, title }: ShapeLocation): Call {
    if (sketch.kind !== 'discriminator') return this.#struct(membersIn(sketch), path, []);
    const tag = this.style ? camelCase(sketch.tag) : sketch.tag;
    const branches = [...sketch.branches].map(([value, members]): [string, Expression] => {
      const struct = (): Call => this.#struct(members, path, [tag]);
      const name =
        path.length > 0 && !constantName(value).endsWith(constantName(title))
          ? `${value} ${title}`
          : value;
      return [value, members.length > 0 ? this.#constant(name, struct) : struct()];
    });
    return new Call('discriminator', [tag, Object.fromEntries(branches)]);
  }

  #struct(members: readonly FieldSketch[], path: Path, taken: readonly string[]): Call {
    // A key that is already a good field name is used unchanged.
    const own = new Set(
      members
        .map(({ key }) => key)
        .filter((key) => key && camelCase(key) === key && !taken.includes(key)),
    );
    const names = new UniqueNames([...taken, ...own]);
    const named = members.map((member, index) => {
      const { key } = member;
      const name = own.has(key) ? key : names.claim(camelCase(key) || `column${index + 1}`);
      return { ...member, name };
    });
    const isPositional = named.length === 0 || named.some(({ name }) => isArrayIndex(name));
    const fields = named.map(({ name, key, sketch, isOptional }): [string, Expression] => {
      const hasOwnKey = key !== (this.style ? styled(name, this.style) : name);
      const location: ShapeLocation = { path: [...path, key], title: name, comments: [] };
      const options = { ...(hasOwnKey && { key }), ...(isOptional && { optional: true }) };
      const shape = this.#shape(sketch, location, isPositional ? name : undefined, options);
      return [name, withComments(shape, location.comments)];
    });
    return new Call(
      'structDef',
      isPositional ? fields.map(([, field]) => field) : [Object.fromEntries(fields)],
    );
  }
}

/** The definition of a sketch, and the notes on its fields. */
export function definitionOf(sketch: Sketch, title: string): { root: Constant; notes: Hint[] } {
  const all = sketchesIn(sketch);
  const keys = all.flatMap(membersIn).map(({ key }) => key);
  const tags = all.flatMap((each) => (each.kind === 'discriminator' ? [each.tag] : []));
  const builder = new CallBuilder(styleOf(keys, tags));
  return { root: builder.root(sketch, title), notes: [...builder.notes.values()] };
}
