// The editor's fields. The server writes them, and each carries the operation that it stands for.

/** @import {Operation} from "./types.js" */
/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Field */

/** @type {(node: unknown) => node is Field} */
const isField = (node) => node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement || node instanceof HTMLSelectElement;

export class Panel {
  /** @type {WeakSet<Field>} those with typing that is not sent yet */
  #unsent = new WeakSet();

  /**
   * @param {HTMLElement} root
   * @param {(operation: Operation) => Promise<boolean>} send
   */
  constructor(root, send) {
    this.root = root;
    root.addEventListener("input", ({ target }) => isField(target) && this.#unsent.add(target));
    root.addEventListener("change", async ({ target }) => {
      this.#showKind();
      if (!isField(target) || !target.dataset.types) return;
      this.#unsent.delete(target);
      if (!(await send({ ...JSON.parse(target.dataset.types), text: target.value }))) this.#unsent.add(target);
    });
    root.addEventListener("click", async ({ target }) => {
      const button = target instanceof Element && target.closest("button");
      if (!button) return;
      const form = button.closest("[data-gathers]");
      const fields = [...(form?.querySelectorAll("label:not([hidden]) [name]") ?? [])].filter(isField);
      const typed = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
      if (!(await send({ ...JSON.parse(button.dataset.does ?? form?.getAttribute("data-gathers") ?? ""), ...typed }))) return;
      for (const field of fields) if (field instanceof HTMLInputElement) field.value = "";
    });
  }

  /** @param {string} html */
  show(html) {
    const fresh = document.createElement("div");
    fresh.innerHTML = html;
    this.#match(this.root, fresh);
    this.#showKind();
  }

  /** @type {(old: Node, fresh: Node) => void} in place, so that the focus and a click under way are not lost */
  #match(old, fresh) {
    const [olds, news] = [[...old.childNodes], [...fresh.childNodes]];
    for (const extra of olds.slice(news.length)) extra.remove();
    for (const [index, node] of news.entries()) {
      const there = olds[index];
      if (!there) old.appendChild(node);
      else if (there.nodeName !== node.nodeName) there.replaceWith(node);
      else if (there instanceof Element && node instanceof Element) this.#matchElement(there, node);
      else there.nodeValue = node.nodeValue;
    }
  }

  /** @type {(old: Element, fresh: Element) => void} */
  #matchElement(old, fresh) {
    const grew = old.hasAttribute("data-newest") && old.children.length !== fresh.children.length;
    const kept = isField(old) && !grew && (this.#unsent.has(old) || old.name) ? old.value : undefined;
    const value = isField(fresh) ? fresh.value : "";
    for (const name of old.getAttributeNames()) if (name !== "hidden" && name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
    for (const { name, value: wanted } of fresh.attributes) if (old.getAttribute(name) !== wanted) old.setAttribute(name, wanted);
    this.#match(old, fresh);
    if (!isField(old) || old.value === (kept ?? value)) return;
    const whole = old instanceof HTMLInputElement && old.selectionStart === 0 && old === document.activeElement;
    old.value = kept ?? value;
    if (old instanceof HTMLSelectElement && old.selectedIndex < 0) old.value = value;
    if (whole) old.select();
  }

  #showKind() {
    for (const row of this.root.querySelectorAll("[data-kinds]")) {
      const kind = row.closest("[data-gathers]")?.querySelector("[name=kind]");
      row.toggleAttribute("hidden", !(isField(kind) && row.getAttribute("data-kinds")?.split(" ").includes(kind.value)));
    }
  }
}
