// Which part of a sheet an SVG element shows, and the gestures and keys that change that.
import { between, distance, minus, plus, times } from "./plane.js";

/** @import {XY} from "./plane.js" */

const MARGIN = 45; // pixels

export class Viewport {
  centre = { x: 0, y: 0 };
  zoom = 2.5; // pixels to a unit
  /** @type {Map<number, XY>} the pointers that are moving the sheet */
  #fingers = new Map();

  /**
   * @param {SVGSVGElement} svg
   * @param {() => void} redraw
   */
  constructor(svg, redraw) {
    this.svg = svg;
    this.redraw = redraw;
    new ResizeObserver(redraw).observe(svg);
    svg.addEventListener("pointermove", (event) => this.#follow(event));
    svg.addEventListener("lostpointercapture", (event) => this.#fingers.delete(event.pointerId));
    svg.addEventListener("keydown", (event) => this.#press(event));
    svg.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && document.activeElement !== svg) return; // until then the wheel scrolls the page
      event.preventDefault();
      this.magnify(event.deltaY < 0 ? 1.15 : 1 / 1.15, this.place(event));
    });
  }

  /** @param {XY} place */
  pixel(place) {
    const { x, y } = times(minus(place, this.centre), this.zoom);
    return { x: this.svg.clientWidth / 2 + x, y: this.svg.clientHeight / 2 - y };
  }

  /** @param {{clientX: number, clientY: number}} event */
  place({ clientX, clientY }) {
    const box = this.svg.getBoundingClientRect();
    const fromMiddle = { x: clientX - box.left - box.width / 2, y: box.top + box.height / 2 - clientY };
    return plus(this.centre, times(fromMiddle, 1 / this.zoom));
  }

  /** @param {number} factor */
  magnify(factor, about = this.centre) {
    const zoom = Math.max(1e-4, Math.min(1e5, this.zoom * factor));
    this.centre = between(about, this.centre, this.zoom / zoom);
    this.zoom = zoom;
    this.redraw();
  }

  /** @param {XY} place */
  shows(place) {
    const { x, y } = this.pixel(place);
    return Math.min(x, y, this.svg.clientWidth - x, this.svg.clientHeight - y) > MARGIN / 2;
  }

  /** @type {(places: XY[], least: number) => void} `least` is the smallest extent to show */
  fit(places, least) {
    const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
    const [low, high] = [Math.min, Math.max].map((end) => ({ x: end(...xs), y: end(...ys) }));
    const [width, height] = [this.svg.clientWidth || 500, this.svg.clientHeight || 400].map((side) => side - 2 * MARGIN);
    this.centre = between(low, high, 0.5);
    this.zoom = Math.min(width / Math.max(least, high.x - low.x), height / Math.max(least, high.y - low.y));
    this.redraw();
  }

  /** @param {PointerEvent} event from now on this pointer moves the sheet, and two of them zoom it */
  grab(event) {
    this.svg.setPointerCapture(event.pointerId);
    this.#fingers.set(event.pointerId, this.place(event));
  }

  /** @param {PointerEvent} event */
  #follow(event) {
    const held = this.#fingers.get(event.pointerId);
    if (!held) return;
    const other = [...this.#fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) return this.magnify(distance(this.place(event), other) / (distance(held, other) || 1), other);
    this.centre = plus(this.centre, minus(held, this.place(event)));
    this.redraw();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const move = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if ((!move && !factor) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (move) this.centre = plus(this.centre, times({ x: move[0], y: move[1] }, 40 / this.zoom));
    this.magnify(factor ?? 1);
  }
}
