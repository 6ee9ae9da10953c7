// The fields of one step: the picked one, or else the next. With them a keyboard can do all that a pointer can.
import { offer, part } from "../canvas/dom.js";
import { dependentsOf } from "./edits.js";
import { angleOf } from "./geometry.js";
import { imagesOn } from "./suggestions.js";
import { readNumber, spelt } from "./words.js";

/** @import {Step, Tool} from "./types.js" */
/** @import {Words} from "./words.js" */

const TYPED = "typed"; // in place of a direction
const BORROWED = "="; // before the angle of a direction from another plan
const LIKE = ["likeStart", "likeEnd", "likeNew"];

/** Something that the student has yet to choose or type. */
export class Lacking extends Error {}

export class Panel {
  /** @type {Tool} */
  tool = "vector";

  /**
   * @param {HTMLElement} root
   * @param {() => Words} words
   */
  constructor(root, words) {
    this.root = root;
    this.words = words;
    this.setting = words().setting;
    for (const name of LIKE) offer(this.list(name), Object.keys(this.setting.points).map((point) => [point, point]));
    root.addEventListener("input", ({ target }) => {
      if (this.tool === "similar" && !this.setting.forces) this.#suggestImage(target);
      this.arrange();
    });
  }

  /** @param {string} name */
  list = (name) => part(this.root, `[data-field=${name}]`, HTMLSelectElement);

  /** @param {string} name */
  field = (name) => /** @type {HTMLInputElement | HTMLSelectElement} */ (part(this.root, `[data-field=${name}]`, HTMLElement));

  /** @param {Record<string, string | number | undefined>} values */
  #set(values) {
    for (const [name, value] of Object.entries(values)) if (value !== undefined) this.field(name).value = String(value);
  }

  /** @param {EventTarget | null} changed labelled tips tell which points of the scheme they stand for */
  #suggestImage(changed) {
    const images = imagesOn(this.words(), Number(this.field("start").value), Number(this.field("end").value));
    const isOfTheEnds = ["start", "end"].some((name) => changed === this.field(name));
    const image = isOfTheEnds ? images[0] : changed === this.field("likeNew") && images.find(({ like }) => like[2] === this.field("likeNew").value);
    if (image) this.#set({ ...Object.fromEntries(LIKE.map((name, index) => [name, image.like[index]])), name: image.name });
  }

  /**
   * @param {[string, number][]} borrowed the names and angles of directions on another plan
   * @param {number} [edited] it cannot be built on what is built on it
   */
  refresh(borrowed, edited) {
    const words = this.words();
    const [{ points, lines, arrows }, { steps }] = [words.sheet, words.construction];
    const barred = edited === undefined ? new Set() : dependentsOf(steps, edited);
    /** @type {(indices: Iterable<number>, text: (index: number) => string) => [number, string][]} */
    const choices = (indices, text) => [...indices].filter((index) => !barred.has(index)).map((index) => [index, text(index)]);
    const ofPoints = choices(points.keys(), (index) => words.point(index));
    const ofLines = choices(lines.keys(), (index) => words.say("lineName", { number: index + 1, way: "along" in steps[index] ? words.way(steps[index]) : "" }));
    for (const name of ["start", "end"]) offer(this.list(name), ofPoints);
    for (const name of ["first", "second"]) offer(this.list(name), ofLines);
    offer(this.list("target"), this.setting.forces ? choices(arrows.keys(), words.arrow) : ofPoints);
    /** @type {[string, string][][]} */
    const [directions, names] = [[], []];
    for (const [id, { name }] of Object.entries(this.setting.directions)) directions.push([id, name]);
    for (const [name, angle] of borrowed) directions.push([BORROWED + angle, words.say("fromPlan", { name })]);
    offer(this.list("along"), [...directions, [TYPED, words.say("ownAngle")]]);
    for (const [id, symbol] of this.setting.names) names.push([id, spelt(symbol)]);
    offer(this.list("name"), [["", words.say("noName")], ...names]);
    this.arrange();
  }

  /** Shows the fields of its tool, and the four ways along the chosen direction. */
  arrange() {
    const words = this.words();
    for (const label of this.root.querySelectorAll("label")) {
      const unused = label.matches("[data-typed-angle]") && this.field("along").value !== TYPED;
      label.hidden = unused || !(label.dataset.tools?.split(" ").includes(this.tool) ?? true);
    }
    const along = this.#along();
    const angle = (/** @type {number} */ turn) => (Number.isNaN(along) ? "…" : words.angle(angleOf({ along, turn }, this.setting)));
    offer(this.list("turn"), [0, 2, 1, 3].map((turn) => [turn, words.say(turn % 2 ? "waySquare" : "wayParallel", { angle: angle(turn) })]));
  }

  /** @param {Step} step */
  show(step) {
    const exactly = (/** @type {number} */ value) => this.words().number(value, 12);
    this.tool = step.tool;
    this.#set({ name: step.name ?? "" });
    if (step.tool === "point") this.#set({ x: exactly(step.x), y: exactly(step.y) });
    else if (step.tool === "cross") this.#set({ first: step.start, second: step.end });
    else if (step.tool === "label") this.#set({ target: step.start });
    else this.#set({ start: step.start, end: "end" in step ? step.end : undefined });
    if ("along" in step) {
      const isTyped = typeof step.along === "number";
      this.#set({ along: isTyped ? TYPED : step.along, angle: isTyped ? exactly(Number(step.along)) : "", turn: step.turn });
    }
    if ("length" in step) this.#set({ length: exactly(step.length) });
    if ("ratio" in step) this.#set({ ratio: exactly(step.ratio) });
    if ("like" in step) this.#set(Object.fromEntries(LIKE.map((name, index) => [name, step.like[index]])));
    this.arrange();
  }

  /** @param {Tool} tool a new step most often goes on from the last point, or crosses the last two lines */
  begin(tool) {
    const [points, lines] = [this.words().sheet.points, this.words().sheet.lines].map((things) => [...things.keys()]);
    this.tool = tool;
    this.#set({ length: "", name: "", start: points.at(-1), target: points.at(-1), first: lines.at(-2), second: lines.at(-1) });
    this.arrange();
  }

  #along() {
    const chosen = this.field("along").value;
    if (chosen === TYPED) return readNumber(this.field("angle").value) % 360;
    return chosen.startsWith(BORROWED) ? Number(chosen.slice(1)) : chosen;
  }

  /** @param {string} name */
  #number(name) {
    const field = this.field(name);
    const value = readNumber(field.value);
    if (Math.abs(value) <= this.setting.limits.length) return value;
    throw this.#lacking(field instanceof HTMLSelectElement ? "notChosen" : "notNumber", name);
  }

  /** @type {(text: string, name: string) => Lacking} */
  #lacking = (text, name) => new Lacking(this.words().say(text, { field: this.field(name).labels?.[0].firstChild?.textContent ?? "" }));

  /** @returns {Step} */
  step() {
    const [tool, name] = [this.tool, this.field("name").closest("label")?.hidden ? "" : this.field("name").value];
    const named = name ? { name } : {};
    if (tool === "point") return { tool, x: this.#number("x"), y: this.#number("y"), ...named };
    if (tool === "cross") return { tool, start: this.#number("first"), end: this.#number("second"), ...named };
    if (tool === "label" && !name) throw this.#lacking("notChosen", "name");
    if (tool === "label") return { tool, start: this.#number("target"), name };
    const start = this.#number("start");
    if (tool === "vector" || tool === "line") {
      const directed = { start, along: this.#along(), turn: this.#number("turn") };
      if (Number.isNaN(directed.along)) throw this.#lacking("notNumber", "angle");
      if (tool === "line") return { tool, ...directed };
      const length = this.#number("length");
      if (length <= 0) throw new Lacking(this.words().say("notPositive", { limit: this.setting.limits.length }));
      return { tool, ...directed, length, ...named };
    }
    const ends = { start, end: this.#number("end"), ...named };
    if (tool === "divide") return { tool, ...ends, ratio: this.#number("ratio") };
    if (tool !== "similar") return { tool, ...ends };
    return { tool, ...ends, like: LIKE.map((list) => this.field(list).value) };
  }
}
