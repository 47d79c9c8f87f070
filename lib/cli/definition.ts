import { existsSync } from 'node:fs';
import { listSome, quoteKey } from '../errors/preview.js';
import { isShape, type Shape } from '../model/shape.js';
import { exportsOf } from './load-module.js';
import { cannot } from './status.js';

/** A definition, and the file that it came from. */
export interface Definition {
  readonly shape: Shape;
  /** The shape to use for CSV rows. */
  readonly rowShape: Shape;
  readonly path: string;
  readonly isSchema: boolean;
}

const SCHEMA_FILE = /\.(?:json|jtd)$/i;
const DATA_FILE = /\.(?:[ct]sv|txt|ndjson|jsonl|gz)$/i;

/** Loads `module.js`, `module.js#Export`, `schema.json` or `schema.json#/pointer`. */
export async function loadDefinition(argument: string): Promise<Definition> {
  const mark = existsSync(argument) ? -1 : argument.lastIndexOf('#');
  const path = mark < 0 ? argument : argument.slice(0, mark);
  const asked = mark < 0 ? undefined : argument.slice(mark + 1);
  if (SCHEMA_FILE.test(path)) {
    // Loaded on demand, since it imports every format, and date-fns with them.
    const { loadSchema } = await import('./load-schema.js');
    return { ...loadSchema(path, asked), path, isSchema: true };
  }
  if (/\.ya?ml$/i.test(path)) throw cannot('read', path, 'it is YAML; convert it to JSON');
  if (DATA_FILE.test(path)) {
    throw new Error(
      `${path} is not a definition; name the definition first, or write one with structable infer`,
    );
  }
  const exported = await exportsOf(path);
  const names = Object.keys(exported).filter((name) => isShape(exported[name]));
  const name = asked ?? (names.length === 1 ? names[0] : 'default');
  if (name !== undefined && names.includes(name)) {
    const shape = exported[name] as Shape;
    return { shape, rowShape: shape, path, isSchema: false };
  }

  if (names.length === 0) throw new Error(`${path} exports no structDef or field`);
  const complaint = asked === undefined ? 'several shapes' : `no shape ${quoteKey(asked)}`;
  throw new Error(
    `${path} exports ${complaint}; add # to the file name, followed by one of ${listSome(names, quoteKey)}`,
  );
}
