import { existsSync, readFileSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { listSome, messageOf, quoteKey } from '../errors/preview.js';
import { json, parse } from '../index.js';
import { isShape, type Shape } from '../model/shape.js';
import { fromJtd } from '../schema/index.js';
import { isObject, type UnknownRecord } from '../values/brands.js';
import { cannot } from './status.js';

/** A definition, and the file that it came from. */
export interface Definition {
  readonly shape: Shape;
  readonly path: string;
}

const JTD_FILE = /\.(?:json|jtd)$/i;

async function exportsOf(path: string): Promise<UnknownRecord> {
  try {
    statSync(path);
  } catch (thrown) {
    throw cannot('read', path, thrown);
  }
  try {
    const module = (await import(pathToFileURL(path).href)) as UnknownRecord;
    // What a CommonJS module exports is its default, and Node finds only some of the names.
    const hidden = isObject(module.default) && !isShape(module.default) ? module.default : {};
    return { ...module, ...hidden };
  } catch (thrown) {
    const fix = /\.[cm]?ts$/.test(path) ? '; compile it to JavaScript first' : '';
    throw new Error(`cannot load ${path}: ${messageOf(thrown)}${fix}`, { cause: thrown });
  }
}

function shapeOfJtd(path: string): Shape {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (thrown) {
    throw cannot('read', path, thrown);
  }
  const shape = parse(json(), bytes).andThen(fromJtd);
  if (shape.isOk()) return shape.value;
  // `--encoding` is for the inputs only.
  if (shape.error.issues[0]?.code === 'encoding') {
    throw cannot('read', path, 'it is not valid UTF-8; save it as UTF-8');
  }
  const [first] = shape.error.message.split('\n');
  throw new Error(`${path} is not a JSON Type Definition: ${first ?? ''}`);
}

/** Loads `module.js`, `module.js#Export` or a JSON Type Definition. */
export async function loadDefinition(argument: string): Promise<Definition> {
  if (JTD_FILE.test(argument)) return { shape: shapeOfJtd(argument), path: argument };
  const mark = existsSync(argument) ? -1 : argument.lastIndexOf('#');
  const path = mark < 0 ? argument : argument.slice(0, mark);
  if (JTD_FILE.test(path)) {
    throw new Error(
      `${argument}: a # names an export, which only a module has; give ${path} alone`,
    );
  }
  const asked = mark < 0 ? undefined : argument.slice(mark + 1);
  const exported = await exportsOf(path);
  const names = Object.keys(exported).filter((name) => isShape(exported[name]));
  const name = asked ?? (names.length === 1 ? names[0] : 'default');
  if (name !== undefined && names.includes(name)) return { shape: exported[name] as Shape, path };

  if (names.length === 0) throw new Error(`${path} exports no structDef or field`);
  const complaint = asked === undefined ? 'several shapes' : `no shape ${quoteKey(asked)}`;
  throw new Error(
    `${path} exports ${complaint}; after a #, name one of ${listSome(names, quoteKey)}`,
  );
}
