// The form of the reading options. It has no state: it shows the module's, and reports each change.
import { CONTROLS, READ_FROM, textOfValue, valueOfText, type Control } from '../controls.js';
import type { FileFacts } from '../messages.js';
import { COMPUTED, type ReadingOptions } from '../module/read-options.js';
import { byId, element } from './dom.js';

type Field = HTMLInputElement | HTMLSelectElement;

/** These may help with a file whose format is unknown. */
const FIRST_OPTIONS = [READ_FROM, 'encoding'];

const IN_CODE = 'Set in the definition';

const form = byId('options', HTMLFieldSetElement);

const fields = new Map(
  CONTROLS.map((control): [Control, Field] => {
    const { name, label, choices } = control;
    // The browser would restore a value after Back, and the module would not have it.
    const field = element(choices ? 'select' : 'input', { name, autocomplete: 'off' });
    form.append(element('label', {}, element('span', {}, label), field));
    return [control, field];
  }),
);

/** The control whose text has been typed, but not yet applied. */
let typing: Control | undefined;

function showMenu(menu: Field, control: Control, value: unknown, sheets: readonly string[]): void {
  const text = value === COMPUTED ? IN_CODE : textOfValue(control, value);
  const choices = new Map(control.choices);
  if (control.option === 'sheet') for (const name of sheets) choices.set(name, name);
  if (!choices.has(text)) choices.set(text, text);
  const options = [...choices].map(([each, label]) => element('option', { value: each }, label));
  // Replacing them would close the menu while the user is choosing.
  const isSame = (option: Node, index: number): boolean =>
    option.isEqualNode(menu.children[index] ?? null);
  if (options.length !== menu.children.length || !options.every(isSame)) {
    menu.replaceChildren(...options);
  }
  menu.value = text;
  menu.disabled = value === COMPUTED;
}

function showInput(input: HTMLInputElement, control: Control, value: unknown): void {
  const text = value === COMPUTED ? '' : textOfValue(control, value);
  // A column's name may have a comma, for example, which the text cannot express.
  const isExact =
    text === '' || JSON.stringify(valueOfText(control, text)) === JSON.stringify(value);
  input.disabled = value === COMPUTED || !isExact;
  input.placeholder = input.disabled ? IN_CODE : (control.placeholder ?? '');
  if (control !== typing) input.value = input.disabled ? '' : text;
}

/** Shows a module's options, of those that apply to the file. With none, it says why. */
export function showOptions(options: ReadingOptions | string, facts: FileFacts | undefined): void {
  const isKnown = typeof options !== 'string';
  const isSet = (control: Control): boolean => {
    const value = isKnown ? options.get(control.option) : undefined;
    return value === COMPUTED || textOfValue(control, value) !== '';
  };
  const offered = CONTROLS.filter((control) =>
    facts
      ? facts.options.includes(control.option)
      : FIRST_OPTIONS.includes(control.option) || isSet(control),
  );
  const count = offered.filter(isSet).length;
  byId('options-count').textContent = count > 0 ? `${count} set` : '';
  byId('options-remark').textContent = isKnown ? '' : options;
  form.disabled = !isKnown;
  if (!isKnown) return;
  for (const [control, field] of fields) {
    const value = options.get(control.option);
    (field.parentElement as HTMLElement).hidden = !offered.includes(control);
    if (field instanceof HTMLInputElement) showInput(field, control, value);
    else showMenu(field, control, value, facts?.sheets ?? []);
  }
}

/** Calls a function whenever the user has changed an option. `undefined` unsets it. */
export function onOptionChange(handle: (option: string, value: unknown) => void): void {
  const apply = (control: Control): void => {
    typing = undefined;
    handle(control.option, valueOfText(control, fields.get(control)?.value ?? ''));
  };
  for (const [control, field] of fields) {
    field.addEventListener('input', () => {
      typing = control;
    });
    field.addEventListener('change', () => {
      if (typing === control || field instanceof HTMLSelectElement) apply(control);
    });
  }
  // Leaving a field changes the page, which could move a button away between the press and the
  // release. So the field keeps the focus, and its text is applied just before the button acts.
  const isOnButton = ({ target }: Event): boolean =>
    target instanceof Element && !!target.closest('button');
  addEventListener('mousedown', (event) => {
    if (typing && isOnButton(event)) event.preventDefault();
  });
  const beforeClick = (event: Event): void => {
    if (typing && isOnButton(event)) apply(typing);
  };
  addEventListener('click', beforeClick, { capture: true });
}

/** Opens the form, and moves the focus to the control that has this name. */
export function revealControl(name: string): void {
  byId('options-panel', HTMLDetailsElement).open = true;
  (form.elements.namedItem(name) as Field).focus();
}
