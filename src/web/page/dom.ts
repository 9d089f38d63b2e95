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
