// Builds elements. A string child is always a text node, so no text of a corpus can become markup.

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? '' : String(value));
  made.append(...present(children));
  return made;
}

export function button(label: string, act: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', act);
  return made;
}

/** A button that shows and hides some elements. `fill` is called each time that they are shown. */
export function disclosure(label: string, title: string, parts: HTMLElement[], fill: () => unknown): HTMLButtonElement {
  const toggle = (): void => {
    const open = made.ariaExpanded !== 'true';
    made.ariaExpanded = String(open);
    for (const part of parts) part.hidden = !open;
    if (open) fill();
  };
  const made = button(label, toggle, { 'aria-expanded': 'false', title });
  return made;
}

/** `key` tells it from the other boxes, so that it keeps the focus when it is made again. */
export function checkbox(
  label: string,
  key: string,
  checked: boolean,
  change: (checked: boolean) => void,
): HTMLElement {
  const box = element('input', { type: 'checkbox', checked, 'data-key': key });
  box.addEventListener('change', () => change(box.checked));
  return element('label', {}, box, ` ${label}`);
}

/** `names` gives the text for each value. */
export function menu<Value extends string>(
  label: string,
  names: Record<Value, string>,
  chosen: Value,
  change: (value: Value) => void,
): HTMLElement {
  const options = Object.entries<string>(names).map(([value, text]) =>
    element('option', { value, selected: value === chosen }, text),
  );
  const select = element('select', { 'data-key': label }, ...options);
  select.addEventListener('change', () => change(select.value as Value));
  return element('label', {}, element('span', { class: 'where' }, label), select);
}

/** A row of links, of which one is the present choice. */
export function switcher(label: string, choices: { text: string; href: string; chosen: boolean }[]): HTMLElement {
  const links = choices.map(({ text, href, chosen }) =>
    element('a', { href, 'data-key': text, 'aria-current': chosen && 'true' }, text),
  );
  return element('div', { class: 'switcher', role: 'group', 'aria-label': label }, ...links);
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Replaces the content of an element. The focus passes to the new element with the same `data-key`. */
export function refill(container: HTMLElement, ...children: Child[]): void {
  const focused = container.contains(document.activeElement) ? (document.activeElement as HTMLElement) : undefined;
  container.replaceChildren(...present(children));
  if (focused?.dataset.key !== undefined) withKey(container, focused.dataset.key)?.focus({ preventScroll: true });
}

export function withKey(container: HTMLElement, key: string): HTMLElement | undefined {
  return [...container.querySelectorAll<HTMLElement>('[data-key]')].find((one) => one.dataset.key === key);
}
