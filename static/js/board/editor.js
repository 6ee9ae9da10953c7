// The tools of a board that is open for drawing: the toolbar, the picked step, and the history.
import { part } from "../canvas/dom.js";
import { replaced, without } from "./edits.js";
import { Impossible } from "./geometry.js";
import { Lacking, Panel } from "./panel.js";
import { Pointer } from "./pointer.js";
import { Scheme } from "./scheme.js";
import { labelled } from "./suggestions.js";
import { asNodes, readNumber } from "./words.js";

/** @import {Board} from "./board.js" */
/** @import {Step, Tool} from "./types.js" */

export class Editor {
  /** @type {Tool} */
  tool = "vector";
  /** @type {number | undefined} the step that the panel changes; without one, the panel makes a new step */
  picked;
  /** @type {{past: Step[][], undone: Step[][]}} */
  #history = { past: [], undone: [] };

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
    this.root = board.root;
    this.panel = new Panel(part(this.root, "[data-panel]", HTMLElement), () => board.words);
    this.scheme = new Scheme(this.root, () => board.words);
    this.pointer = new Pointer(board.view, this);
    this.details = part(this.root, "[data-panel] details", HTMLDetailsElement);
    this.buttons = [...this.root.querySelectorAll("button")].filter((button) => button.dataset.tool);
    this.#listen();
  }

  get words() {
    return this.board.words;
  }

  get #steps() {
    return this.words.construction.steps;
  }

  /** What a drag may snap to, beside the lines of the scheme. */
  get aids() {
    return { pinned: this.scheme.pinned, borrowed: this.board.borrowed().map(([, angle]) => angle) };
  }

  /** The construction came from elsewhere, such as a draft. */
  reset() {
    this.#history = { past: [], undone: [] };
    this.select(undefined);
  }

  /** @param {number | undefined} index */
  select(index) {
    this.picked = index;
    this.panel.refresh(this.board.borrowed(), index);
    if (index === undefined) this.panel.begin(this.tool);
    else this.panel.show(this.#steps[index]);
    const step = this.#steps[index ?? -1];
    this.scheme.mark(step && "along" in step ? step.along : this.scheme.pinned);
    this.#showState();
    this.board.show();
  }

  #showState() {
    const { picked, words } = this;
    for (const button of this.buttons) button.ariaPressed = String(button.dataset.tool === this.tool);
    const help = this.buttons.find((button) => button.dataset.tool === this.tool)?.dataset.help ?? "";
    const told = picked === undefined ? help : words.say("added", { number: picked + 1, text: words.step(this.#steps[picked], picked) });
    this.board.tell(told);
    this.panel.root.classList.toggle("is-new", picked === undefined);
    part(this.root, "[data-delete]", HTMLElement).hidden = !picked;
    part(this.root, "[data-add]", HTMLElement).hidden = picked !== undefined;
    part(this.root, "[data-undo]", HTMLElement).ariaDisabled = String(!this.#history.past.length);
    part(this.root, "[data-redo]", HTMLElement).ariaDisabled = String(!this.#history.undone.length);
    const offers = picked ? labelled(words, picked).map((step) => this.#offer(picked, step)) : [];
    part(this.root, "[data-labels]", HTMLElement).replaceChildren(...offers);
  }

  /** @type {(index: number, step: Step) => HTMLElement} a button that gives the step this label, or takes it off */
  #offer(index, step) {
    const { name = "", ...bare } = step;
    const isOn = this.#steps[index].name === name;
    const button = Object.assign(document.createElement("button"), { type: "button", className: "quiet", ariaPressed: String(isOn) });
    button.dataset.label = name;
    button.append(...asNodes(this.words.names.get(name) ?? []));
    button.addEventListener("click", () => {
      if (this.#takeFields()) this.#change(index, { ...this.#steps[index], ...("like" in bare && { like: bare.like }), name: isOn && step.tool !== "label" ? undefined : name });
      this.board.view.svg.focus({ preventScroll: true });
    });
    return button;
  }

  /** @type {(make: () => {steps: Step[], index?: number}) => boolean} false, with the reason told, if it cannot be done */
  #commit(make) {
    const before = this.#steps;
    try {
      const { steps, index } = make();
      if (steps.length > this.words.setting.limits.steps) throw new Lacking(this.words.say("tooMany", { limit: before.length }));
      if (JSON.stringify(steps) === JSON.stringify(before)) return true;
      this.board.store({ steps });
      this.#history = { past: [...this.#history.past, before], undone: [] };
      this.scheme.pinned = undefined;
      this.select(index);
      return true;
    } catch (error) {
      if (!(error instanceof Lacking || error instanceof Impossible)) throw error;
      this.board.tell(error.message || this.words.say("impossible"));
      return false;
    }
  }

  /** @type {(index: number, step: Step) => boolean} */
  #change = (index, step) => this.#commit(() => replaced(this.#steps, index, step));

  /** Makes the picked step what its fields say. */
  #takeFields() {
    const { picked } = this;
    const merged = (/** @type {number} */ index) => ({ ...this.#steps[index], name: undefined, ...this.panel.step() });
    return picked === undefined || this.#commit(() => replaced(this.#steps, picked, merged(picked)));
  }

  /**
   * A step from the pointer. Its number can then be typed at once, in place of the one that was dragged.
   * @param {Step} step
   */
  draw(step, mayType = false) {
    this.#takeFields();
    if (step.tool === "similar" && !step.like.length) {
      this.select(undefined);
      this.panel.show(step);
      this.details.open = true;
      return this.board.tell(this.words.say("whichPoints"));
    }
    if (!this.#commit(() => ({ steps: [...this.#steps, step], index: this.#steps.length }))) return;
    const field = mayType && { vector: "length", divide: "ratio" }[String(step.tool)];
    if (field) this.#focus(field);
  }

  /** @param {number} index of a point or an arrow, which gets one more label */
  label(index) {
    const [{ name } = {}] = labelled(this.words, index).filter((step) => !this.words.sheet.named.has(step.name ?? ""));
    if (name) this.draw({ tool: "label", start: index, name });
    else this.select(index);
  }

  /** @param {string} name */
  #focus(name) {
    const field = this.panel.field(name);
    field.focus({ preventScroll: true });
    if (field instanceof HTMLInputElement) field.select();
  }

  /** @param {number} index its fields open for the keyboard */
  open(index) {
    this.select(index);
    this.#openFields();
  }

  #openFields() {
    this.details.open = true;
    const first = this.panel.root.querySelector("label:not([hidden]) [data-field]");
    if (first instanceof HTMLElement) first.focus();
  }

  #add() {
    if (!this.#commit(() => ({ steps: [...this.#steps, this.panel.step()] }))) return;
    const last = this.#steps.length - 1;
    this.board.tell(this.words.say("added", { number: last + 1, text: this.words.step(this.#steps[last], last) }));
  }

  #delete() {
    const [{ picked }, count] = [this, this.#steps.length];
    if (!picked || !this.#commit(() => ({ steps: without(this.#steps, picked, this.words.setting) }))) return;
    const more = count - 1 - this.#steps.length;
    this.board.tell(this.words.say(more ? "deletedWith" : "deleted", { number: picked + 1 }));
    this.board.view.svg.focus({ preventScroll: true });
  }

  /** @type {(from: "past" | "undone", to: "past" | "undone") => void} */
  #travel(from, to) {
    const steps = this.#history[from].pop();
    if (!steps) return;
    this.#history[to].push(this.#steps);
    this.board.store({ steps });
    this.select(undefined);
    this.board.tell(this.words.say(to));
  }

  /** @param {string | undefined} tool */
  #take(tool) {
    this.#takeFields();
    this.tool = /** @type {Tool} */ (tool);
    this.pointer.forget();
    this.select(undefined);
  }

  #listen() {
    const actions = { add: () => this.#add(), delete: () => this.#delete(), undo: () => this.#travel("past", "undone"), redo: () => this.#travel("undone", "past") };
    for (const [name, act] of Object.entries(actions)) part(this.root, `[data-${name}]`, HTMLElement).addEventListener("click", act);
    for (const button of this.buttons) button.addEventListener("click", () => this.#take(button.dataset.tool));
    this.panel.root.addEventListener("input", ({ target }) => target instanceof HTMLSelectElement && this.#takeFields());
    // A press on a label's button must find that button still there.
    this.panel.root.addEventListener("focusout", ({ target, relatedTarget }) => {
      const isForALabel = relatedTarget instanceof HTMLElement && "label" in relatedTarget.dataset;
      if (target instanceof HTMLInputElement && !isForALabel) this.#takeFields();
    });
    part(this.root, "[data-labels]", HTMLElement).addEventListener("pointerdown", (event) => event.preventDefault());
    this.panel.field("along").addEventListener("focus", () => this.panel.refresh(this.board.borrowed(), this.picked));
    this.board.scale.addEventListener("input", () => {
      const scale = readNumber(this.board.scale.value);
      this.board.store({ scale: scale >= 1e-12 && scale <= 1e12 ? scale : null });
      this.board.tell(this.words.construction.scale ? "" : this.words.say("badScale"));
      this.board.show();
    });
    this.root.addEventListener("keydown", (event) => this.#press(event));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { target, code, key } = event;
    const isTyping = target instanceof HTMLInputElement && target.type === "text";
    const isCommand = (event.ctrlKey || event.metaKey) && !(isTyping && target === this.board.scale);
    const tool = this.buttons.find((button) => code === `Key${button.getAttribute("aria-keyshortcuts")}`);
    const isOnAField = target instanceof Element && target.matches("[data-field]");
    if (isCommand && code === "KeyZ" && !event.shiftKey) this.#travel("past", "undone");
    else if (isCommand && (code === "KeyY" || code === "KeyZ")) this.#travel("undone", "past");
    else if (tool && !(event.ctrlKey || event.metaKey || event.altKey || target instanceof HTMLSelectElement)) {
      this.#take(tool.dataset.tool);
      if (isOnAField) this.board.view.svg.focus({ preventScroll: true });
    } else if (key === "Escape") {
      this.scheme.pinned = undefined;
      this.pointer.forget();
      this.select(undefined);
      this.board.view.svg.focus({ preventScroll: true });
    } else if (key === "Delete" && !isTyping) this.#delete();
    else if (key === "Enter" && isOnAField) this.picked === undefined ? this.#add() : this.#takeFields();
    else if (key === "Enter" && target === this.board.view.svg) this.#openFields();
    else if (key === "Enter" && target === this.board.scale) this.board.view.svg.focus({ preventScroll: true });
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
