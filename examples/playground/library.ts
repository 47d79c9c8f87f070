// What the playground shares with the command. The package does not export it, so it comes from the
// same build that `structable` resolves to.
export { Causes } from '../../dist/esm/errors/causes.js';
export { flagValues, printHint } from '../../dist/esm/errors/hint.js';
export type { Hint, Wording } from '../../dist/esm/errors/hint.js';
export { messageLines } from '../../dist/esm/errors/struct-error.js';
export { driftLines, type Drift } from '../../dist/esm/files/drift.js';
export type { FileFormat, FormatOptions } from '../../dist/esm/files/file-format.js';
export { flagsOf, INPUT_FLAGS, parseFlag, pathText } from '../../dist/esm/files/flags.js';
export type { Flag } from '../../dist/esm/files/flags.js';
export {
  detectFormat,
  FILE_FORMATS,
  FILE_OPTIONS,
  formatImpliedBy,
  formatNamed,
  pickOptions,
  SOURCE_FORMATS,
} from '../../dist/esm/files/format-list.js';
export { moduleOptionsOf, withoutOptions } from '../../dist/esm/files/module-options.js';
export { openFile, writingOptionsOf, type OpenedFile } from '../../dist/esm/files/open-file.js';
export { ndjsonRejectsEncoder, csvRejectsEncoder } from '../../dist/esm/files/rejects-encoders.js';
export { LAYOUT_OPTIONS, peekRejectsTable } from '../../dist/esm/files/rejects-table.js';
export type { Expression } from '../../dist/esm/infer/code/expression.js';
export { flatText } from '../../dist/esm/infer/code/module-text.js';
export { Inference } from '../../dist/esm/infer/inference.js';
export { inferSettingsOf } from '../../dist/esm/infer/options.js';
export { FLAG, oneOf } from '../../dist/esm/model/options.js';
export { OptionError, shellWord } from '../../dist/esm/stream/option-specs.js';
export { SourceReader } from '../../dist/esm/stream/source.js';
export { piecesOf } from '../../dist/esm/stream/write.js';
export { normalizeColumnName } from '../../dist/esm/table/column-names.js';
export { columnIn } from '../../dist/esm/xlsx/cell-reference.js';
export { worksheetsAmong } from '../../dist/esm/xlsx/choose-sheet.js';
export { openWorkbook } from '../../dist/esm/xlsx/open-workbook.js';
