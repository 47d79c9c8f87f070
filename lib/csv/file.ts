import type { Alignment } from './alignment.js';
import type { HeaderRepeats } from './header-repeats.js';
import type { Header } from './header.js';
import type { Nulls } from './nulls.js';
import type { CsvSettings } from './options.js';
import type { Sink } from './sink.js';
import type { Syntax } from './syntax.js';
import type { Table } from './table.js';

/** What is known of a file once its header has been read. */
export interface CsvFile {
  readonly table: Table;
  readonly settings: CsvSettings;
  readonly nulls: Nulls;
  readonly sink: Sink | undefined;
  readonly syntax: Syntax;
  readonly header: Header;
  readonly alignment: Alignment;
  readonly repeats: HeaderRepeats;
}
