import { transformSync } from 'esbuild';

/** Runs the code of a module, and gives its default export. */
export function defaultExportOf(source, loader = 'ts') {
  const module = {};
  new Function('require', 'module', transformSync(source, { loader, format: 'cjs' }).code)(
    require,
    module,
  );
  return module.exports.default;
}
