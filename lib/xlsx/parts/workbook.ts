// Finds the sheets of a workbook. This module is loaded on demand, and with it the libraries for zip and XML.
import { quoteKey } from '../../errors/preview.js';
import { remembering } from '../../values/remembering.js';
import { copyString } from '../../values/strings.js';
import type { CellRange } from '../cell-reference.js';
import type { DateSystem } from '../cells/serial-dates.js';
import { unescapeText } from '../cells/stored-values.js';
import { LIMITS, tooLarge } from '../limits.js';
import { damaged, notWorkbook } from '../workbook-errors.js';
import { RowMaker, type SheetRow, type WorkbookContext } from '../sheet-rows.js';
import { openArchive, type Archive, type Part } from './archive.js';
import { CoveredCells, readMergedRanges } from './merged-ranges.js';
import { relationshipsOf, type Relationship } from './relationships.js';
import { readSharedStrings } from './shared-strings.js';
import { readStyles } from './styles.js';
import { storedRowsOf } from './worksheet.js';
import { isTrue, parsePart } from './xml.js';

/** A sheet of a workbook. */
export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** False for a chart that has a sheet of its own, and the like. */
  readonly isWorksheet: boolean;
  readonly dateSystem: DateSystem;
  /** Yields the rows that hold something, in batches. Each row is made when it is requested. */
  readonly rows: () => AsyncGenerator<Iterable<SheetRow>>;
}

/** What the main part says about a sheet. */
interface SheetEntry extends Pick<Sheet, 'name' | 'isHidden'> {
  readonly relationshipId: string;
}

/** What the main part says. */
interface MainPart extends Pick<WorkbookContext, 'dateSystem' | 'awaitsCalculation'> {
  readonly sheets: readonly SheetEntry[];
}

/** This bounds the memory for a sheet's name and id. Excel allows a name of 31 characters. */
const LONGEST_NAME = 255;

async function mainPartOf(archive: Archive): Promise<Part> {
  const relationships = [...(await relationshipsOf(archive, '')).values()];
  const target = relationships.find(({ type }) => type === 'officeDocument')?.target;
  const part = archive.partNamed(target ?? 'xl/workbook.xml');
  if (part?.name.endsWith('.bin')) throw notWorkbook('an .xlsb workbook', 'save it as .xlsx');
  if (part) return part;
  if (target !== undefined) throw damaged(`${target} is missing`);
  if (archive.partNamed('content.xml') && archive.partNamed('META-INF/manifest.xml')) {
    throw notWorkbook('an OpenDocument file, such as .ods', 'save it as .xlsx');
  }
  if (archive.partNamed('Index/Document.iwa')) {
    throw notWorkbook('an Apple Numbers file', 'export it as .xlsx');
  }
  throw notWorkbook('a zip archive, but not a workbook', 'unpack it, and read the file inside');
}

async function readMainPart(part: Part): Promise<MainPart> {
  const sheets: SheetEntry[] = [];
  const facts = { dateSystem: '1900' as DateSystem, awaitsCalculation: false };
  await parsePart(part, {
    open(element, attributes, parent) {
      if (parent === '' && element !== 'workbook') {
        throw notWorkbook(
          'an Office document, but not a workbook',
          'copy its table into a workbook',
        );
      }
      if (element === 'workbookPr' && isTrue(attributes.date1904)) facts.dateSystem = '1904';
      if (
        element === 'fileVersion' &&
        attributes.appName === 'Calc' &&
        facts.dateSystem === '1900'
      ) {
        facts.dateSystem = 'LibreOffice';
      }
      if (element === 'calcPr') facts.awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (element !== 'sheet' || parent !== 'sheets') return;
      const { name = '', state = 'visible' } = attributes;
      const [, id = ''] = Object.entries(attributes).find(([key]) => key.endsWith(':id')) ?? [];
      if (name.length + id.length > LONGEST_NAME) throw damaged('the name of a sheet is too long');
      if (sheets.length === LIMITS.maxSheets) throw tooLarge('maxSheets', 'sheets');
      sheets.push({
        name: copyString(unescapeText(name)),
        isHidden: state !== 'visible',
        relationshipId: copyString(id),
      });
    },
  });
  return { sheets, ...facts };
}

/** The part of a type that a workbook need not have, such as its styles. */
function optionalPart(
  archive: Archive,
  relationships: ReadonlyMap<string, Relationship>,
  type: 'styles' | 'sharedStrings',
): Part | undefined {
  const target = [...relationships.values()].find((each) => each.type === type)?.target;
  const part = archive.partNamed(target ?? `xl/${type}.xml`);
  if (part) archive.reserve(part);
  return part;
}

/** What the sheets of a workbook are read with. A sheet is read twice, first only for its header. */
interface SheetLoaders {
  readonly loadContext: () => Promise<WorkbookContext>;
  readonly loadRanges: (part: Part) => Promise<CellRange[]>;
}

function sheetOf(
  facts: Omit<Sheet, 'rows'>,
  part: Part | undefined,
  { loadContext, loadRanges }: SheetLoaders,
): Sheet {
  const { name, isWorksheet } = facts;
  /** Known once the whole sheet has been read. It may be followed by a million empty rows. */
  let lastFilledRow = Infinity;
  async function* rows(): AsyncGenerator<Iterable<SheetRow>> {
    if (!isWorksheet || lastFilledRow === 0) return;
    if (!part) throw damaged(`the sheet ${quoteKey(name)} is missing`);
    // The sheet is unpacked on another thread while the shared strings are parsed.
    const [context, ranges] = await Promise.all([loadContext(), loadRanges(part)]);
    const maker = new RowMaker(context, new CoveredCells(ranges));
    let latest = 0;
    for await (const batch of storedRowsOf(part, context.maxRecordBytes)) {
      yield maker.rowsOf(batch);
      latest = batch.at(-1)?.number ?? latest;
      if (latest === lastFilledRow) return;
    }
    lastFilledRow = latest;
  }
  return { ...facts, rows };
}

/** The sheets of the workbook that these bytes are. Throws a `FatalError` if they are not one. */
export async function sheetsOf(bytes: Uint8Array, maxRecordBytes: number): Promise<Sheet[]> {
  const archive = await openArchive(bytes);
  const main = await mainPartOf(archive);
  archive.reserve(main);
  const { sheets, ...facts } = await readMainPart(main);
  const relationships = await relationshipsOf(archive, main.name);
  const located = sheets.map(({ name, isHidden, relationshipId }) => {
    const { type = 'worksheet', target } = relationships.get(relationshipId) ?? {};
    const part = target === undefined ? undefined : archive.partNamed(target);
    if (part) archive.reserve(part);
    return {
      part,
      name,
      isHidden,
      isWorksheet: type === 'worksheet',
      dateSystem: facts.dateSystem,
    };
  });
  const stylesPart = optionalPart(archive, relationships, 'styles');
  const stringsPart = optionalPart(archive, relationships, 'sharedStrings');
  const readContext = async (): Promise<WorkbookContext> => {
    const formats = await readStyles(stylesPart);
    const strings = await readSharedStrings(stringsPart);
    return { ...facts, formats, sharedString: (index) => strings.cellAt(index), maxRecordBytes };
  };
  let context: Promise<WorkbookContext> | undefined;
  const loaders: SheetLoaders = {
    loadContext: () => (context ??= readContext()),
    // Only the latest are kept, as each sheet may have a million.
    loadRanges: remembering(readMergedRanges, 1),
  };
  return located.map(({ part, ...sheet }) => sheetOf(sheet, part, loaders));
}
