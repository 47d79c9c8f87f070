// Writes workbooks part by part, so that a test can give one any quirk or damage.
import { gzipSync } from 'node:zlib';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Numbers in little-endian order, each given as its size in bytes and its value. */
function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([size, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, size)),
  );
}

/** The data of a zip entry. A gzip file has the same data, checksum and size. */
export function packed(content, level = 1) {
  const bytes = Buffer.from(content);
  const gzip = gzipSync(bytes, { level });
  return {
    data: gzip.subarray(10, -8),
    crc: gzip.readUInt32LE(gzip.length - 8),
    size: bytes.length,
  };
}

/** A zip archive of parts by name. Each is text, bytes, or an object like those of `packed`. */
export function zip(parts, { isZip64 = false, isStored = false } = {}) {
  const [files, directory] = [[], []];
  let offset = 0;
  for (const [path, part] of Object.entries(parts).filter(([, each]) => each !== undefined)) {
    const entry = part.data
      ? part
      : { ...packed(part), ...(isStored && { data: Buffer.from(part) }) };
    const { data, crc, size, flags = 0, method = isStored ? 0 : 8 } = entry;
    const name = Buffer.from(path);
    const extra = isZip64 ? fields([2, 1], [2, 16], [8, size], [8, data.length]) : Buffer.alloc(0);
    const sizes = [data.length, size].map((each) => [4, isZip64 ? 0xffffffff : each]);
    const header = fields([2, 45], [2, flags], [2, method], [4, 0x210000], [4, crc], ...sizes);
    const lengths = fields([2, name.length], [2, extra.length]);
    const local = Buffer.concat([fields([4, 0x04034b50]), header, lengths, name, extra, data]);
    const place = fields([6, 0], [4, 0], [4, offset]);
    directory.push(
      Buffer.concat([fields([4, 0x02014b50], [2, 45]), header, lengths, place, name, extra]),
    );
    files.push(local);
    offset += local.length;
  }
  const list = Buffer.concat(directory);
  const count = directory.length;
  const end64 = [
    fields([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, count], [8, count]),
    fields(
      [8, list.length],
      [8, offset],
      [4, 0x07064b50],
      [4, 0],
      [8, offset + list.length],
      [4, 1],
    ),
  ];
  const [shownCount, shownOffset] = isZip64 ? [0xffff, 0xffffffff] : [count, offset];
  const end = fields([4, 0x06054b50], [4, 0], [2, shownCount], [2, shownCount], [4, list.length]);
  return Buffer.concat([
    ...files,
    list,
    ...(isZip64 ? end64 : []),
    end,
    fields([4, shownOffset], [2, 0]),
  ]);
}

const escaped = (text) => text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A cell with a stored number, and a format: the id of a built-in one, or a code. */
export const stored = (value, format) => ({ inside: `<v>${value}</v>`, format });

/** A cell of this type with this XML inside. */
export const typed = (type, inside, format) => ({ type, inside, format });

/** A cell with an error value. */
export const errorCell = (value) => typed('e', `<f>1/0</f><v>${value}</v>`);

/** The part of a sheet with this XML for its rows, and for what follows them. */
export function sheetXml(rows, after = '') {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<worksheet xmlns="${MAIN}"><dimension ref="A1"/><sheetData>${rows}</sheetData>${after}</worksheet>`;
}

function relationships(targets) {
  const list = targets.map(
    ([type, target], index) =>
      `<Relationship Id="r${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${list.join('')}</Relationships>`;
}

/**
 * The parts of a workbook. Its sheets are by name, and each is a list of rows, or an object with `rows` and
 * any of `state`, `hiddenRows` and `merged`. A cell is text, a number, a boolean or a result of `typed`.
 */
export function partsOf(sheets, { before = '', after = '' } = {}) {
  const strings = [];
  const formats = [0];
  const indexIn = (list, item) => (list.includes(item) ? list.indexOf(item) : list.push(item) - 1);
  const cellOf = (value) => {
    if (typeof value === 'string') return typed('s', `<v>${indexIn(strings, value)}</v>`);
    if (typeof value === 'boolean') return typed('b', `<v>${Number(value)}</v>`);
    return typeof value === 'number' ? stored(value) : value;
  };
  const cellXml = (value, reference) => {
    if (value === null) return '';
    const { type, inside, format = 0 } = cellOf(value);
    return `<c r="${reference}" s="${indexIn(formats, format)}"${type ? ` t="${type}"` : ''}>${inside}</c>`;
  };
  const list = Object.entries(sheets).map(([name, sheet]) => ({
    name,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const sheetParts = list.map(({ rows, hiddenRows = [], merged }, index) => {
    const xml = rows.map((cells, at) => {
      const inside = cells.map((cell, column) =>
        cellXml(cell, String.fromCharCode(65 + column) + (at + 1)),
      );
      const hidden = hiddenRows.includes(at + 1) ? ' hidden="1"' : '';
      return cells.length > 0 ? `<row r="${at + 1}"${hidden}>${inside.join('')}</row>` : '';
    });
    const ranges =
      merged &&
      `<mergeCells>${merged.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`;
    return [`xl/worksheets/sheet${index + 1}.xml`, sheetXml(xml.join(''), ranges)];
  });
  const entries = list.map(
    ({ name, state = 'visible' }, index) =>
      `<sheet name="${escaped(name)}" state="${state}" r:id="r${index}"/>`,
  );
  const idOf = (format, index) => (typeof format === 'number' ? format : 164 + index);
  const codes = formats.map((format, index) =>
    typeof format === 'number'
      ? ''
      : `<numFmt numFmtId="${idOf(format, index)}" formatCode="${escaped(format)}"/>`,
  );
  const styles = formats.map((format, index) => `<xf numFmtId="${idOf(format, index)}"/>`);
  return {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">${before}<sheets>${entries.join('')}</sheets>${after}</workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...sheetParts.map(([path]) => ['worksheet', path.slice('xl/'.length)]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    ...Object.fromEntries(sheetParts),
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
  };
}

/** A workbook with these sheets, or with one that has these rows. */
export function workbook(sheets, options) {
  return zip(partsOf(Array.isArray(sheets) ? { Data: sheets } : sheets, options));
}

/** The name of the first sheet's part. */
export const SHEET = 'xl/worksheets/sheet1.xml';
