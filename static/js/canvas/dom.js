// Finding and making elements.

/**
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} type
 */
export function part(root, selector, type) {
  const found = root.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`${selector} is missing`);
  return found;
}

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Replaces a list's choices, and keeps the chosen one if it is still there.
 * @type {(select: HTMLSelectElement, choices: [string | number, string][]) => void}
 */
export function offer(select, choices) {
  const chosen = select.value;
  select.replaceChildren(...choices.map(([value, text]) => new Option(text, String(value))));
  if (choices.some(([value]) => String(value) === chosen)) select.value = chosen;
}

/** @type {(template: string, values?: Record<string, string | number>) => string} */
export const filled = (template, values = {}) => template.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));

/** Signing in again changes the token, and only the cookie has the new one. */
export const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? part(document, "[name=csrfmiddlewaretoken]", HTMLInputElement).value;
