import { transformSync } from 'esbuild';

/** Runs the code of a module, and gives its exports. */
export function exportsOf(source, loader = 'ts') {
  const module = {};
  new Function('require', 'module', transformSync(source, { loader, format: 'cjs' }).code)(
    require,
    module,
  );
  return module.exports;
}

/** Runs the code of a module, and gives its default export. */
export function defaultExportOf(source, loader = 'ts') {
  return exportsOf(source, loader).default;
}
