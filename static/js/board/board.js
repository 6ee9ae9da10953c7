// One drawing board. Its construction lives in a field of the form, as JSON, so it is drafted and sent like any answer.
import { offer, part } from "../canvas/dom.js";
import { degreesOf, minus, plus, times } from "../canvas/plane.js";
import { Viewport } from "../canvas/viewport.js";
import { Editor } from "./editor.js";
import { replay } from "./geometry.js";
import { draw } from "./picture.js";
import { spelt, Words } from "./words.js";

/** @import {Construction, Setting} from "./types.js" */

const LEAST_VIEW = 130; // mm

export class Board {
  /** @type {string | undefined} the field's text that is on show */
  #shown;

  /** @param {HTMLElement} root */
  constructor(root) {
    root.hidden = false;
    this.root = root;
    /** @type {Setting} */
    this.setting = JSON.parse(root.dataset.board ?? "");
    this.field = part(root, "textarea", HTMLTextAreaElement);
    this.scale = part(root, "[data-scale]", HTMLInputElement);
    this.overlay = part(root, "[data-overlay] input", HTMLInputElement);
    this.words = this.#wordsFor(this.#blank());
    this.view = new Viewport(part(root, ".board-sheet", SVGSVGElement), () => this.#draw());
    if (root.querySelector("[data-panel]")) this.editor = new Editor(this);
    this.#load();
    this.#listen();
  }

  /** @returns {Construction} */
  #blank = () => ({ scale: null, steps: [{ tool: "point", x: 0, y: 0, ...(this.setting.forces ? {} : { name: this.setting.pole }) }] });

  /** @param {Construction} construction */
  #wordsFor = (construction) => new Words(this.setting, construction, replay(construction.steps, this.setting));

  /** @param {string} text */
  tell(text) {
    part(this.root, ".board-status", HTMLElement).textContent = text;
  }

  /** The field was filled from a draft. */
  #load() {
    if (this.#shown === this.field.value) return;
    try {
      this.words = this.#wordsFor(this.field.value ? JSON.parse(this.field.value) : this.#blank());
    } catch (error) {
      console.warn("The construction cannot be read.", error); // the server says so too, and sends the last good one
    }
    const { scale } = this.words.construction;
    this.scale.value = scale ? this.words.number(scale, 12) : "";
    this.#shown = this.field.value;
    if (this.editor) this.editor.reset();
    else this.show();
    this.#fit();
  }

  /** @param {Partial<Construction>} change throws Impossible, and then nothing has changed */
  store(change) {
    const construction = { ...this.words.construction, ...change };
    this.words = this.#wordsFor(construction);
    this.#shown = this.field.value = construction.scale || construction.steps.length > 1 ? JSON.stringify(construction) : "";
    this.field.dispatchEvent(new Event("input", { bubbles: true }));
    if (change.steps && ![...this.words.sheet.points.values()].every((place) => this.view.shows(place))) this.#fit();
  }

  #listen() {
    this.field.addEventListener("input", () => this.#load());
    part(this.root, "[data-fit]", HTMLElement).addEventListener("click", () => this.#fit());
    part(this.root, "[data-overlay]", HTMLElement).hidden = !this.setting.solution;
    this.overlay.addEventListener("change", () => this.#fit());
    for (const button of this.root.querySelectorAll("button")) {
      if (button.dataset.zoom) button.addEventListener("click", () => this.view.magnify(Number(button.dataset.zoom)));
    }
    if (!this.editor) this.view.svg.addEventListener("pointerdown", (event) => this.view.grab(event));
  }

  /** @returns {[string, number][]} an inertia force lies along a vector of the student's own acceleration plan */
  borrowed() {
    const other = this.setting.forces && boards.find(({ root }) => root.dataset.letter === "a");
    if (!other) return this.setting.known;
    const { named, points } = other.words.sheet;
    const pole = points.get(named.get(other.setting.pole) ?? 0) ?? { x: 0, y: 0 };
    return [...named].filter(([name]) => name in other.setting.points).map(([name, index]) => {
      const symbols = [other.setting.pole, name].map((end) => spelt(other.words.names.get(end) ?? []));
      return [symbols.join(""), degreesOf(minus(points.get(index) ?? pole, pole))];
    });
  }

  #wrongStep = () => (this.field.value === this.field.defaultValue ? this.setting.wrongStep : null);

  /** The list of the steps, and the sheet. */
  show() {
    const { words, editor } = this;
    const items = words.construction.steps.map((step, index) => {
      const item = Object.assign(document.createElement("li"), { className: index === this.#wrongStep() ? "wrong" : "" });
      const text = Object.assign(document.createElement(editor ? "button" : "span"), { textContent: words.step(step, index) });
      if (editor) Object.assign(text, { type: "button", className: "step", ariaCurrent: String(index === editor.picked), onclick: () => editor.open(index) });
      item.append(text, " ", ...this.#sender(words.value(index)));
      return item;
    });
    part(this.root, ".board-steps", HTMLElement).replaceChildren(...items);
    this.#draw();
  }

  /** @param {number | undefined} value a list of the answers in its unit, and a button that puts it into one */
  #sender(value) {
    const answers = [...(this.field.form?.querySelectorAll("input") ?? [])].filter((input) => input.dataset.sizeIn === this.setting.unit);
    if (value === undefined || !this.editor || !answers.length) return [];
    const nameOf = (/** @type {HTMLInputElement} */ answer) => answer.labels?.[0].textContent ?? "";
    const list = Object.assign(document.createElement("select"), { ariaLabel: this.words.say("answer") });
    const button = Object.assign(document.createElement("button"), { type: "button", className: "link", textContent: this.words.say("send") });
    offer(list, answers.map((answer, index) => [index, nameOf(answer)]));
    button.addEventListener("click", () => {
      const answer = answers[list.selectedIndex];
      answer.value = String(Number(value.toPrecision(4)));
      answer.dispatchEvent(new Event("input", { bubbles: true }));
      this.tell(this.words.say("sent", { name: nameOf(answer) }));
    });
    return [list, " ", button];
  }

  /** The right plan at the student's scale, from the student's pole. */
  #solution() {
    const [{ sheet, construction }, arrows] = [this.words, (this.overlay.checked && this.setting.solution) || []];
    const pole = sheet.points.get(sheet.named.get(this.setting.pole) ?? 0) ?? { x: 0, y: 0 };
    const scale = construction.scale ?? Math.max(...arrows.map(({ head }) => Math.hypot(head.x, head.y))) / 100;
    return arrows.map(({ tail, head, name }) => ({ tail: plus(pole, times(tail, 1 / scale)), head: plus(pole, times(head, 1 / scale)), name }));
  }

  #fit() {
    const places = [...this.words.sheet.points.values(), ...this.#solution().map(({ head }) => head)];
    this.view.fit(places, this.editor ? LEAST_VIEW : 20);
  }

  #draw() {
    const { pointer, picked } = this.editor ?? {};
    draw(this.view, this.words, { wrongStep: this.#wrongStep(), solution: this.#solution(), trial: pointer?.trial, held: pointer?.held ?? picked });
  }
}

/** @type {Board[]} */
const boards = [];
for (const root of document.querySelectorAll("[data-board]")) if (root instanceof HTMLElement) boards.push(new Board(root));
