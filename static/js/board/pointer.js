// Mouse, pen and touch. A drag from a point draws with the tool in hand, and a tap picks a step or marks a crossing.
import { distance, distanceToSegment, cross, dot, heading, minus, nearest, plus, times } from "../canvas/plane.js";
import { angleOf, crossing } from "./geometry.js";
import { imagesOn, snapped } from "./suggestions.js";

/** @import {XY} from "../canvas/plane.js" */
/** @import {Viewport} from "../canvas/viewport.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Trial} from "./picture.js" */
/** @import {Step} from "./types.js" */

const [REACH, TOUCH_REACH, STILL] = [12, 24, 5]; // pixels
const BETWEEN_POINTS = ["similar", "divide", "join", "measure"];

export class Pointer {
  /** @type {Trial | undefined} */
  trial;
  /** @type {number | undefined} the first of two points that are tapped */
  held;
  /** @type {{first: PointerEvent, last: PointerEvent, start?: number, step?: Step} | undefined} */
  #press;

  /**
   * @param {Viewport} view
   * @param {Editor} editor
   */
  constructor(view, editor) {
    this.view = view;
    this.editor = editor;
    view.svg.addEventListener("pointerdown", (event) => this.#down(event));
    view.svg.addEventListener("pointermove", (event) => this.#move(event));
    view.svg.addEventListener("pointerup", (event) => this.#up(event));
    view.svg.addEventListener("pointercancel", () => this.forget());
  }

  forget() {
    this.#press = this.trial = this.held = undefined;
    this.view.redraw();
  }

  /** @param {PointerEvent} event */
  #reach = (event) => (event.pointerType === "touch" ? TOUCH_REACH : REACH) / this.view.zoom;

  /** @param {PointerEvent} event */
  #pointAt(event) {
    const [place, newestFirst] = [this.view.place(event), [...this.editor.words.sheet.points].reverse()];
    return nearest(newestFirst, ([, point]) => distance(point, place), this.#reach(event))?.[0];
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (!event.isPrimary && this.#press?.start !== undefined) this.view.grab(this.#press.last); // it turns out to be a pinch
    if (!event.isPrimary || event.button) {
      this.forget();
      return this.view.grab(event);
    }
    const start = ["vector", "line", ...BETWEEN_POINTS].includes(this.editor.tool) ? this.#pointAt(event) : undefined;
    this.#press = { first: event, last: event, start };
    if (start === undefined) this.view.grab(event);
    else this.view.svg.setPointerCapture(event.pointerId);
  }

  /** @type {(from: PointerEvent, to: PointerEvent) => boolean} */
  #moved = (from, to) => Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY) > STILL;

  /** @param {PointerEvent} event */
  #move(event) {
    const [press, { words, tool }] = [this.#press, this.editor];
    if (press?.start === undefined || press.first.pointerId !== event.pointerId) return;
    press.last = event;
    if (!this.trial && !this.#moved(press.first, event)) return;
    const [tail, start] = [/** @type {XY} */ (words.sheet.points.get(press.start)), press.start];
    if (tool === "vector" || tool === "line") {
      const pulled = minus(this.view.place(event), tail);
      const way = snapped(words, start, pulled, { ...this.editor.aids, isRough: event.pointerType === "touch" });
      const unit = heading(angleOf(way, words.setting));
      const length = Math.max(0.5, Math.round(2 * dot(unit, pulled)) / 2);
      press.step = tool === "line" ? { tool, start, ...way } : { tool, start, ...way, length };
      const text = words.briefly(way) + (tool === "line" ? "" : `, ${words.say("dragged", { length: words.number(length) })}`);
      this.trial = { tail, head: plus(tail, times(unit, length)), endless: tool === "line", text };
      this.editor.scheme.mark(way.along);
    } else {
      const end = this.#pointAt(event);
      press.step = end === undefined || end === start ? undefined : this.#between(start, end);
      this.trial = { tail, head: words.sheet.points.get(end ?? -1) ?? this.view.place(event) };
    }
    this.view.redraw();
  }

  /** @type {(start: number, end: number) => Step} */
  #between(start, end) {
    const { tool, words } = this.editor;
    if (tool === "similar") return { tool, start, end, ...(imagesOn(words, start, end)[0] ?? { like: [] }) };
    return tool === "divide" ? { tool, start, end, ratio: 0.5 } : { tool: tool === "join" ? tool : "measure", start, end };
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const [press, isDrag] = [this.#press, Boolean(this.trial)];
    if (press?.first.pointerId !== event.pointerId) return;
    this.#press = this.trial = undefined;
    if (press.step) this.editor.draw(press.step, event.pointerType === "mouse");
    else if (!isDrag && !this.#moved(press.first, event)) this.#tapped(event);
    this.view.redraw();
  }

  /** @param {PointerEvent} event */
  #tapped(event) {
    const [{ editor, held }, place, point] = [this, this.view.place(event), this.#pointAt(event)];
    this.held = undefined;
    if (editor.tool === "point") return editor.draw({ tool: "point", x: Math.round(place.x), y: Math.round(place.y) });
    if (BETWEEN_POINTS.includes(editor.tool) && point !== undefined) {
      if (held === undefined || held === point) this.held = point;
      else editor.draw(this.#between(held, point), event.pointerType === "mouse");
      return;
    }
    const [meeting, picked] = [this.#crossingAt(event, point), this.#stepAt(event, point)];
    if (meeting && editor.tool !== "label") editor.draw(meeting);
    else if (editor.tool === "label" && picked !== undefined) editor.label(picked);
    else editor.select(picked);
  }

  /**
   * One that is not marked yet, and is nearer than `point`.
   * @type {(event: PointerEvent, point?: number) => Step | undefined}
   */
  #crossingAt(event, point) {
    const [{ sheet, construction }, place] = [this.editor.words, this.view.place(event)];
    const marked = construction.steps.flatMap((step) => (step.tool === "cross" ? [[step.start, step.end].sort().join()] : []));
    const pairs = [...sheet.lines].flatMap((a) => [...sheet.lines].filter((b) => a[0] < b[0] && !marked.includes([a[0], b[0]].sort().join())).map((b) => [a, b]));
    const gap = (/** @type {typeof pairs[0]} */ [a, b]) => distance(crossing(a[1], b[1]) ?? { x: Infinity, y: 0 }, place);
    const taken = sheet.points.get(point ?? -1);
    const [first, second] = nearest(pairs.reverse(), gap, taken ? distance(taken, place) - 1e-6 : 1.5 * this.#reach(event)) ?? [];
    return first && { tool: "cross", start: first[0], end: second[0] };
  }

  /** @type {(event: PointerEvent, point?: number) => number | undefined} */
  #stepAt(event, point) {
    const [{ sheet, setting }, place, reach] = [this.editor.words, this.view.place(event), this.#reach(event)];
    const arrow = nearest([...sheet.arrows, ...sheet.measures], ([, { tail, head }]) => distanceToSegment(place, tail, head), reach);
    const line = nearest(sheet.lines, ([, { through, direction }]) => Math.abs(cross(direction, minus(place, through))), reach);
    return (setting.forces ? arrow?.[0] : undefined) ?? point ?? arrow?.[0] ?? line?.[0];
  }
}
