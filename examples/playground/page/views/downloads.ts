// The formats of the two downloads, and the command line that follows from them.
import { FILE_FORMATS, formatNamed } from '../../library.js';
import type { Download, FileFacts } from '../../messages.js';
import { commandLine } from '../command-line.js';
import { byId, element } from '../dom.js';

const cleanMenu = byId('clean-format', HTMLSelectElement);
const rejectsMenu = byId('rejects-format', HTMLSelectElement);

/** Each sort of input has a format that suits it best, until the user chooses one. */
const chosen = new Set<HTMLSelectElement>();

/** Fills the menus, and calls a function whenever the user has chosen from one. */
export function offerFormats(onChange: () => void): void {
  for (const { name, title } of FILE_FORMATS.filter(({ write }) => write)) {
    cleanMenu.append(element('option', { value: name }, `as ${title}`));
  }
  for (const menu of [cleanMenu, rejectsMenu]) {
    menu.addEventListener('change', () => {
      chosen.add(menu);
      onChange();
    });
  }
}

/** The download of these records, in the format that its menu shows. */
export function downloadOf(records: Download['records']): Download {
  return { records, format: (records === 'clean' ? cleanMenu : rejectsMenu).value };
}

/** Shows what can be made of a file with the definition that has this name. */
export function showDownloads(
  definition: string,
  fileName: string,
  facts: FileFacts | undefined,
): void {
  if (facts) {
    const isTable = !!formatNamed(facts.format)?.table;
    for (const menu of [cleanMenu, rejectsMenu]) {
      if (!chosen.has(menu)) menu.value = isTable ? 'csv' : 'ndjson';
    }
    if (!isTable) rejectsMenu.value = 'ndjson';
    byId('rejects-as-table').hidden = !isTable;
    byId('rejects-as-table').toggleAttribute('disabled', !isTable);
  }
  const downloads = [downloadOf('clean'), downloadOf('rejects')] as const;
  const from = facts?.needsFromFlag ? facts.format : undefined;
  // Each word is a block, so that no line ends with the dash of a flag.
  const words = commandLine(definition, fileName, downloads, from).split(' ');
  byId('command').replaceChildren(
    ...words.flatMap((word) => [' ', element('span', {}, word)]).slice(1),
  );
}
