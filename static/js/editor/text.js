// The mechanism as a file, with numbered lines.
import { part } from "../canvas/dom.js";

const PAUSE = 400; // milliseconds

export class TextTab {
  #timer = 0;
  /** @type {number | null} */
  #faulty = null;

  /**
   * @param {HTMLElement} root
   * @param {(text: string) => void} send
   */
  constructor(root, send) {
    this.area = part(root, "textarea", HTMLTextAreaElement);
    this.numbers = part(root, "pre", HTMLElement);
    this.flush = () => {
      if (!this.#timer) return;
      clearTimeout(this.#timer);
      this.#timer = 0;
      send(this.area.value);
    };
    this.area.addEventListener("input", () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(this.flush, PAUSE);
      this.#number();
    });
    this.area.addEventListener("blur", this.flush);
    this.area.addEventListener("scroll", () => this.numbers.scrollTo(0, this.area.scrollTop));
  }

  get unsent() {
    return Boolean(this.#timer);
  }

  /** @type {(text: string | null, faulty: number | null) => void} with no text, it is the one that was typed here */
  show(text, faulty) {
    if (text !== null && !this.unsent) this.area.value = text;
    this.#faulty = faulty;
    this.#number();
  }

  selectFaulty() {
    const lines = this.area.value.split("\n").slice(0, this.#faulty ?? 1);
    const end = lines.join("\n").length;
    this.area.focus();
    this.area.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
    this.area.scrollTo(0, (lines.length - 5) * parseFloat(getComputedStyle(this.area).lineHeight));
  }

  #number() {
    const mark = (/** @type {number} */ line) => Object.assign(document.createElement("mark"), { textContent: `▸${line}` });
    this.numbers.replaceChildren(...this.area.value.split("\n").flatMap((_, k) => [k + 1 === this.#faulty ? mark(k + 1) : `${k + 1}`, "\n"]));
    this.numbers.scrollTo(0, this.area.scrollTop);
  }
}
