// The parts of the page that come from the library's list of file formats, as HTML.
import { controlOf } from '../controls.js';
import { FILE_FORMATS, INPUT_FLAGS, type Flag } from '../library.js';

function escaped(text: string): string {
  return text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function options(choices: readonly (readonly [string, string])[]): string {
  return choices
    .map(([value, label]) => `<option value="${escaped(value)}">${escaped(label)}</option>`)
    .join('');
}

function labelled(label: string, name: string, control: string): string {
  return `<label><span>${escaped(label)} <code>--${name}</code></span>${control}</label>`;
}

function controlHtml(flag: Flag): string {
  const { label, placeholder = '', choices } = controlOf(flag);
  const type = flag.spec.argument === 'N' ? 'type="number" min="0"' : '';
  const control = choices
    ? `<select name="${flag.name}">${options(choices)}</select>`
    : `<input name="${flag.name}" ${type} placeholder="${escaped(placeholder)}" />`;
  return labelled(label, flag.name, control);
}

const formats = options([
  ['', 'Detect'],
  ...FILE_FORMATS.map(({ name, title }) => [name, title] as const),
]);

/** The controls of the reading options. */
export const controls =
  labelled('Format', 'from', `<select name="from">${formats}</select>`) +
  INPUT_FLAGS.map(controlHtml).join('');

/** The formats of a download. Tables come first. */
export const downloads = options(
  FILE_FORMATS.filter(({ write }) => write)
    .toSorted((one, other) => Number(!one.table) - Number(!other.table))
    .map(({ name, title }) => [name, `as ${title}`]),
);
