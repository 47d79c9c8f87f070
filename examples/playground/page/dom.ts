// All text reaches the page as text nodes, so nothing from a file is ever parsed as HTML.

/** The element of `index.html` that has an ID. */
export function byId(id: string): HTMLElement;
export function byId<T extends HTMLElement>(id: string, type: new () => T): T;
export function byId(id: string, type: new () => HTMLElement = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new TypeError(`The page has no ${type.name} with the ID ${id}.`);
}

/** Creates an element. A string among its children becomes a text node. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  created.append(...children);
  return created;
}

/** Handles the clicks of a button, unless it has `aria-disabled`, which lets it keep the focus. */
export function onClick(button: HTMLElement, handle: (event: Event) => void): void {
  button.addEventListener('click', (event) => {
    if (button.getAttribute('aria-disabled') !== 'true') handle(event);
  });
}
