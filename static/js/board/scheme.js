// The scheme beside a board. It gives lengths and angles, and a direction to draw along.
import { offer, part, shape } from "../canvas/dom.js";
import { degreesOf, distance, distanceToSegment, minus, nearest } from "../canvas/plane.js";

/** @import {XY} from "../canvas/plane.js" */
/** @import {Words} from "./words.js" */

const REACH = 20; // pixels

export class Scheme {
  /** @type {string | undefined} the direction that the next drag keeps to */
  pinned;
  /** @type {{name: string, angle: number} | undefined} */
  #last;
  /** @type {string | undefined} the point that a drag began at */
  #from;

  /**
   * @param {HTMLElement} root
   * @param {() => Words} words
   */
  constructor(root, words) {
    this.words = words;
    this.setting = words().setting;
    this.svg = part(root, "[data-scheme] svg", SVGSVGElement);
    this.reading = part(root, "[data-measured]", HTMLElement);
    this.line = this.svg.appendChild(shape("polyline", { class: "picked" }));
    this.svg.addEventListener("pointerdown", (event) => {
      this.#from = this.#pointAt(event);
      this.svg.setPointerCapture(event.pointerId);
    });
    this.svg.addEventListener("pointermove", (event) => this.#from && this.#show([this.setting.points[this.#from], this.#place(event)]));
    this.svg.addEventListener("pointerup", (event) => this.#release(event));
    this.svg.addEventListener("pointercancel", () => (this.#from = undefined));
    const lists = [...root.querySelectorAll("[data-ruler]")].filter((list) => list instanceof HTMLSelectElement);
    for (const list of lists) {
      offer(list, [["", "…"], ...Object.keys(this.setting.points).map((point) => /** @type {[string, string]} */ ([point, point]))]);
      list.addEventListener("input", () => lists.every(({ value }) => value) && this.#measure(lists[0].value, lists[1].value));
    }
  }

  /** @param {string | number | undefined} along */
  mark(along) {
    this.#show(typeof along === "string" ? this.setting.directions[along].ends : []);
  }

  /** @param {XY[]} ends */
  #show = (ends) => this.line.setAttribute("points", ends.map(({ x, y }) => `${x},${-y}`).join(" "));

  /** @param {PointerEvent} event */
  #place({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    return { x, y: -y };
  }

  get #reach() {
    return REACH / (this.svg.getScreenCTM()?.a ?? 1);
  }

  /** @param {PointerEvent} event */
  #pointAt = (event) => nearest(Object.entries(this.setting.points), ([, point]) => distance(point, this.#place(event)), this.#reach)?.[0];

  /** @param {PointerEvent} event */
  #release(event) {
    const [from, to, place] = [this.#from, this.#pointAt(event), this.#place(event)];
    this.#from = this.pinned = undefined;
    if (from && to && from !== to) return this.#measure(from, to);
    // Of lines that lie on each other, the shortest is the hardest to point at.
    const drawn = Object.entries(this.setting.directions).filter(([, { ends }]) => ends.length);
    const [id, found] = nearest(drawn, ([, { ends }]) => distanceToSegment(place, ends[0], ends[1]) + distance(ends[0], ends[1]) / 1e4, this.#reach) ?? [];
    if (found?.through.length === 2) this.#measure(found.through[0], found.through[1]);
    else if (found) this.#tell("lineOnScheme", found.name, found.angle, {});
    this.mark((this.pinned = id));
  }

  /** @type {(from: string, to: string) => void} */
  #measure(from, to) {
    const [ends, { lengths }] = [[from, to].map((name) => this.setting.points[name]), this.setting];
    this.#show(ends);
    const values = { length: this.words().number(distance(ends[0], ends[1]) * lengths.factor), unit: lengths.unit };
    this.#tell("onScheme", from + to, degreesOf(minus(ends[1], ends[0])), values);
  }

  /** @type {(text: string, name: string, angle: number, values: Record<string, string>) => void} */
  #tell(text, name, angle, values) {
    const [words, last] = [this.words(), this.#last];
    const sentences = [words.say(text, { name, angle: words.angle(angle), ...values })];
    const between = Math.abs((((angle - (last?.angle ?? 0)) % 180) + 270) % 180 - 90);
    if (last && last.name !== name) sentences.push(words.say("between", { name: last.name, angle: words.angle(between) }));
    this.reading.textContent = sentences.join(" ");
    this.#last = { name, angle };
  }
}
