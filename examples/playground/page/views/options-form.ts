// The form of the reading options. It has no state: it shows the module's, and reports each change.
import { CONTROLS, READ_FROM, textOfValue, valueOfText, type Control } from '../../controls.js';
import type { FileFacts } from '../../messages.js';
import { COMPUTED, type ReadingOptions } from '../../module/read-options.js';
import { byId, element } from '../dom.js';

type Widget = HTMLInputElement | HTMLSelectElement;

/** These may help with a file whose format is unknown. */
const FALLBACK_OPTIONS = [READ_FROM, 'encoding'];

const IN_CODE = 'Set in the definition';

const form = byId('options', HTMLFieldSetElement);

const widgets = new Map(
  CONTROLS.map((control): [Control, Widget] => {
    const { name, label, choices } = control;
    // The browser would restore a value after Back, and the module would not have it.
    const widget = element(choices ? 'select' : 'input', { name, autocomplete: 'off' });
    form.append(element('label', {}, element('span', {}, label), widget));
    return [control, widget];
  }),
);

/** Whether a text box has the focus, and text that the module does not have yet. */
function isBeingTyped(widget: Widget): boolean {
  const isActiveBox = widget === document.activeElement && widget instanceof HTMLInputElement;
  return isActiveBox && widget.value !== widget.defaultValue;
}

function showMenu(menu: Widget, control: Control, value: unknown, sheets: readonly string[]): void {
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
  if (!isBeingTyped(input)) input.value = input.defaultValue = input.disabled ? '' : text;
}

/** Shows those of a module's options that apply to the file. They are `undefined` if it computes them. */
export function showOptions(
  options: ReadingOptions | undefined,
  hasSyntaxError: boolean,
  facts: FileFacts | undefined,
): void {
  const isSet = (control: Control): boolean => {
    const value = options?.get(control.option);
    return value === COMPUTED || textOfValue(control, value) !== '';
  };
  const offered = CONTROLS.filter((control) =>
    facts
      ? facts.options.includes(control.option)
      : FALLBACK_OPTIONS.includes(control.option) || isSet(control),
  );
  const count = offered.filter(isSet).length;
  byId('options-count').textContent = count > 0 ? `${count} set` : '';
  const remark = options ? '' : 'The definition computes them, so edit them there.';
  byId('options-remark').textContent = hasSyntaxError ? 'Correct the definition first.' : remark;
  form.disabled = hasSyntaxError || !options;
  for (const [control, widget] of widgets) {
    const value = options?.get(control.option);
    (widget.parentElement as HTMLElement).hidden = !offered.includes(control);
    if (widget instanceof HTMLInputElement) showInput(widget, control, value);
    else showMenu(widget, control, value, facts?.sheets ?? []);
  }
}

/** Calls a function whenever the user has changed an option. `undefined` unsets it. */
export function onOptionChange(handle: (option: string, value: unknown) => void): void {
  const apply = ([control, widget]: [Control, Widget]): void => {
    if (widget instanceof HTMLInputElement) {
      if (widget.value === widget.defaultValue) return;
      widget.defaultValue = widget.value;
    }
    handle(control.option, valueOfText(control, widget.value));
  };
  for (const entry of widgets) {
    entry[1].addEventListener('change', () => {
      apply(entry);
    });
  }
  // Leaving a text box changes the page, which could move a button away between the press and the
  // release. So the box keeps the focus, and its text is applied just before the button acts.
  const typedBefore = ({ target }: Event): [Control, Widget] | undefined =>
    target instanceof Element && target.closest('button')
      ? [...widgets].find(([, widget]) => isBeingTyped(widget))
      : undefined;
  addEventListener('mousedown', (event) => {
    if (typedBefore(event)) event.preventDefault();
  });
  const beforeClick = (event: Event): void => {
    const typed = typedBefore(event);
    if (!typed) return;
    apply(typed);
    // That has started a run, which this button would now stop.
    if (event.target === byId('run')) event.stopPropagation();
  };
  addEventListener('click', beforeClick, { capture: true });
}

/** Opens the form, and moves the focus to the control that has this name. */
export function revealControl(name: string): void {
  byId('options-panel', HTMLDetailsElement).open = true;
  (form.elements.namedItem(name) as Widget).focus();
}
