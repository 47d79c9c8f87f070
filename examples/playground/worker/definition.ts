// Evaluates the module in the editor.
import * as neverthrow from 'neverthrow';
import * as structable from 'structable';
import * as formats from 'structable/formats';
import { transform } from 'sucrase';
import { CONTROLS, READ_FROM } from '../controls.js';
import { formatNamed, moduleOptionsOf, type FileFormat, type FormatOptions } from '../library.js';
import { DefinitionError } from './failure.js';
import { reply } from './reply.js';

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

async function exportsOf(code: string): Promise<Record<string, unknown>> {
  const script = transform(code, {
    transforms: ['typescript', 'imports'],
    disableESTransforms: true,
  }).code;
  const exports = {};
  // Sucrase keeps each statement on its line, so the stack trace has the editor's line numbers.
  const run = (0, eval)(
    `async (require, exports) => {${script}\n}\n//# sourceURL=definition.ts`,
  ) as (require: typeof importModule, exports: object) => Promise<void>;
  // Between these two messages, the page allows only a few seconds.
  reply({ type: 'evaluating' });
  await run(importModule, exports);
  reply({ type: 'evaluated' });
  return exports;
}

/** An edit often uses a kind or a format that the inferred module did not import. */
function importAdvice({ message }: Error): string {
  const name = /^(\w+) is not defined$/.exec(message)?.[1];
  const [specifier] = [...MODULES].find(([, exports]) => name && name in exports) ?? [];
  return specifier ? `. Import it from '${specifier}'.` : '';
}

function definitionErrorOf(thrown: unknown): DefinitionError {
  if (!(thrown instanceof Error)) {
    return new DefinitionError(`The definition threw ${String(thrown)}.`);
  }
  const line = Number(/definition\.ts:(\d+)/.exec(thrown.stack ?? '')?.[1]);
  const text = `${thrown.message}${importAdvice(thrown)}`;
  return line > 0
    ? new DefinitionError(`${thrown.name} on line ${line}: ${text}`, { line })
    : new DefinitionError(`${thrown.name}: ${text}`);
}

/** Throws, in the words of the form, if an option that it shows has an invalid value. */
function checkControls(options: Readonly<Record<string, unknown>>): void {
  for (const { option, label, spec, must = spec.flagMust ?? spec.must[0] } of CONTROLS) {
    const value = options[option];
    const isValid = value === undefined || spec.must[1](value);
    if (!isValid) throw new Error(`The reading option “${label}” must be ${must}.`);
  }
}

function isShape(value: unknown): value is structable.ShapeInfo {
  return (value as Partial<structable.Shape> | null)?.['~standard']?.vendor === 'structable';
}

/** What a module says about reading a file. */
export interface ModuleExports {
  readonly readOptions: FormatOptions;
  readonly readFrom: FileFormat | undefined;
}

/** A module whose default export is a shape. */
export interface Definition extends ModuleExports {
  readonly shape: structable.ShapeInfo;
  readonly rowShape: structable.ShapeInfo;
}

/** Runs a TypeScript module. Throws if it fails, or if its reading options are invalid. */
export async function evaluateModule(code: string): Promise<ModuleExports & { default: unknown }> {
  const exports = await exportsOf(code).catch((thrown: unknown) => {
    throw definitionErrorOf(thrown);
  });
  checkControls({ ...(exports.readOptions as object), [READ_FROM]: exports[READ_FROM] });
  try {
    const readOptions = moduleOptionsOf('readOptions', exports.readOptions);
    const readFrom = formatNamed(exports[READ_FROM] as string | undefined);
    return { default: exports.default, readOptions, readFrom };
  } catch (thrown) {
    throw definitionErrorOf(thrown);
  }
}

/** Like `evaluateModule`, but also throws unless the default export is a shape. */
export async function evaluateDefinition(code: string): Promise<Definition> {
  const { default: shape, ...exports } = await evaluateModule(code);
  if (isShape(shape)) return { ...exports, shape, rowShape: shape };
  throw new DefinitionError(
    shape === undefined
      ? 'The module has no default export. End it with a line such as: export default Row;'
      : 'The default export is not a definition. Export a structDef or a field.',
  );
}
