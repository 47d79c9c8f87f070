// What the playground shares with the command. The package does not export it, so it comes from the
// same build that `structable` resolves to.
export { Causes } from '../../dist/esm/errors/causes.js';
export { flagValues, type Hint, type Wording } from '../../dist/esm/errors/hint.js';
export { messageLines } from '../../dist/esm/errors/struct-error.js';
export type { FileFormat } from '../../dist/esm/files/file-format.js';
export {
  detectFormat,
  FILE_FORMATS,
  formatImpliedBy,
  formatNamed,
  pickOptions,
} from '../../dist/esm/files/format-list.js';
export { INPUT_FLAGS, optionsOf, type Flag } from '../../dist/esm/files/flags.js';
export { moduleOptionsOf, overridden } from '../../dist/esm/files/module-options.js';
export { PIPELINE_OPTIONS } from '../../dist/esm/model/settings.js';
export { Inference } from '../../dist/esm/infer/inference.js';
export { inferSettingsOf } from '../../dist/esm/infer/options.js';
export { piecesOf } from '../../dist/esm/stream/write.js';
export { columnIn } from '../../dist/esm/xlsx/cell-reference.js';
