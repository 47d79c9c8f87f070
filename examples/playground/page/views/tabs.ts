import { byId, onClick } from '../dom.js';

const tabs = [...byId('tabs').querySelectorAll('button')];

function select(selected: HTMLElement): void {
  for (const tab of tabs) {
    tab.setAttribute('aria-selected', String(tab === selected));
    tab.tabIndex = tab === selected ? 0 : -1;
    byId(tab.getAttribute('aria-controls') ?? '').hidden = tab !== selected;
  }
}

/** Shows one view of the result. */
export function selectTab(name: 'records' | 'rejects'): void {
  select(byId(`${name}-tab`));
}

/** Makes the tabs respond to clicks, the arrow keys, Home and End. */
export function enableTabs(): void {
  tabs.forEach((tab, index) => {
    const targets = new Map([
      ['ArrowLeft', tabs.at(index - 1)],
      ['ArrowRight', tabs[(index + 1) % tabs.length]],
      ['Home', tabs[0]],
      ['End', tabs.at(-1)],
    ]);
    onClick(tab, () => {
      select(tab);
    });
    tab.addEventListener('keydown', (event) => {
      const target = targets.get(event.key);
      if (!target) return;
      event.preventDefault();
      select(target);
      target.focus();
    });
  });
}
