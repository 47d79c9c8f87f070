// Evaluates the module in the editor.
import * as neverthrow from 'neverthrow';
import * as structable from 'structable';
import type { ReadCsvOptions } from 'structable/csv';
import * as formats from 'structable/formats';
import { transform } from 'sucrase';
import { moduleOptionsOf } from '../library.js';
import { DefinitionError } from './failure.js';

const MODULES = new Map<string, object>([
  ['structable', structable],
  ['structable/formats', formats],
  ['neverthrow', neverthrow],
]);

function importModule(specifier: string): object {
  const found = MODULES.get(specifier);
  if (!found) {
    const names = [...MODULES.keys()].map((name) => `'${name}'`).join(', ');
    throw new Error(`Cannot import '${specifier}'. The playground has ${names}.`);
  }
  // CommonJS would give `undefined` for a misspelt name, and fail later with an obscure message.
  return new Proxy(
    { ...found, __esModule: true },
    {
      get(exports, name): unknown {
        if (name in exports) return Reflect.get(exports, name);
        throw new Error(`'${specifier}' has no export named '${String(name)}'.`);
      },
    },
  );
}

function exportsOf(code: string): { default?: unknown; readOptions?: unknown } {
  const script = transform(code, {
    transforms: ['typescript', 'imports'],
    disableESTransforms: true,
  }).code;
  const exports = {};
  // Sucrase keeps each statement on its line, so the stack trace has the editor's line numbers.
  const run = (0, eval)(`(require, exports) => {${script}\n}\n//# sourceURL=definition.ts`) as (
    require: typeof importModule,
    exports: object,
  ) => void;
  run(importModule, exports);
  return exports;
}

/** An edit often uses a kind or a format that the inferred module did not import. */
function importAdvice({ message }: Error): string {
  const name = /^(\w+) is not defined$/.exec(message)?.[1];
  const [specifier] = [...MODULES].find(([, exports]) => name && name in exports) ?? [];
  return specifier ? `. Import it from '${specifier}'.` : '';
}

function describe(thrown: unknown): string {
  if (!(thrown instanceof Error)) return `The definition threw ${String(thrown)}.`;
  const { loc } = thrown as { loc?: { line: number } };
  const line = loc?.line ?? /definition\.ts:(\d+)/.exec(thrown.stack ?? '')?.[1];
  const message = loc ? thrown.message.replace(/ \(\d+:\d+\)$/, '') : thrown.message;
  return `${thrown.name}${line === undefined ? '' : ` on line ${line}`}: ${message}${importAdvice(thrown)}`;
}

function isShape(value: unknown): value is structable.ShapeInfo {
  return (value as Partial<structable.Shape> | null)?.['~standard']?.vendor === 'structable';
}

/** What a module exports. */
export interface Definition {
  readonly shape: structable.ShapeInfo;
  readonly readOptions: ReadCsvOptions;
}

/** Runs a TypeScript module. Throws a `DefinitionError` unless its default export is a shape. */
export function evaluateDefinition(code: string): Definition {
  let exported: unknown;
  let readOptions: ReadCsvOptions;
  try {
    const exports = exportsOf(code);
    exported = exports.default;
    readOptions = moduleOptionsOf('readOptions', exports.readOptions);
  } catch (thrown) {
    throw new DefinitionError(describe(thrown));
  }
  if (isShape(exported)) return { shape: exported, readOptions };
  throw new DefinitionError(
    exported === undefined
      ? 'The module has no default export. End it with a line such as: export default Row;'
      : 'The default export is not a definition. Export a structDef or a field.',
  );
}
