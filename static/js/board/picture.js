// Draws a sheet in pixels, so that lines and letters keep their size at any zoom.
import { shape } from "../canvas/dom.js";
import { between, degreesOf, distance, distanceToSegment, heading, minus, plus, times } from "../canvas/plane.js";

/** @import {XY} from "../canvas/plane.js" */
/** @import {Viewport} from "../canvas/viewport.js" */
/** @import {Rich} from "./types.js" */
/** @import {Words} from "./words.js" */

/** @typedef {{tail: XY, head: XY, endless?: boolean, text?: string}} Trial what a pointer is about to draw */

/** @type {(a: XY, b: XY, kind: string) => SVGElement} */
const line = (a, b, kind) => shape("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y, class: kind });

/** @type {(tail: XY, head: XY, kind: string) => SVGElement[]} */
function arrow(tail, head, kind) {
  const length = distance(tail, head);
  if (length < 1) return [];
  const back = times(minus(tail, head), Math.min(11, length) / length);
  const corners = [0.25, -0.25].map((side) => plus(plus(head, back), { x: -side * back.y, y: side * back.x }));
  const points = [head, ...corners].map(({ x, y }) => `${x},${y}`).join(" ");
  return [line(tail, plus(head, back), `arrow ${kind}`), shape("polygon", { points, class: `arrow ${kind}`, style: "stroke: none" })];
}

/** @param {Viewport} view */
function grid(view) {
  const gap = 10 ** Math.ceil(Math.log10(14 / view.zoom)) * view.zoom;
  const [origin, width, height] = [view.pixel({ x: 0, y: 0 }), view.svg.clientWidth, view.svg.clientHeight];
  const lines = [];
  for (let x = origin.x % gap; x < width; x += gap) lines.push(line({ x, y: 0 }, { x, y: height }, "grid-line"));
  for (let y = origin.y % gap; y < height; y += gap) lines.push(line({ x: 0, y }, { x: width, y }, "grid-line"));
  return lines;
}

/** Puts each label on the side of its place that is clearest of arrows and of the labels before it. */
class Labels {
  /** @type {{centre: XY, width: number}[]} */
  #placed = [];

  /** @param {{tail: XY, head: XY}[]} arrows */
  constructor(arrows) {
    this.arrows = arrows;
  }

  /** @type {(names: Rich[], at: XY, kind: string) => SVGElement[]} */
  beside(names, at, kind) {
    const runs = names.flatMap((name, index) => (index ? [[", ", "plain"], ...name] : name));
    const width = 7.5 * runs.map(([text]) => text).join("").length;
    if (!width) return [];
    const spots = [1, 1.9, 2.8].flatMap((ring) =>
      [-45, -135, 45, 135, -90, 90, 0, 180].map(heading).map(({ x, y }) => plus(at, { x: ring * x * (width / 2 + 11), y: ring * y * 17 })),
    );
    const cost = (/** @type {XY} */ spot) =>
      distance(spot, at) / 40 +
      this.arrows.filter(({ tail, head }) => distanceToSegment(spot, tail, head) < 9).length +
      9 * this.#placed.filter((placed) => Math.abs(placed.centre.x - spot.x) < (placed.width + width) / 2 + 3 && Math.abs(placed.centre.y - spot.y) < 19).length;
    const centre = spots.reduce((best, spot) => (cost(spot) < cost(best) ? spot : best));
    this.#placed.push({ centre, width });
    const spans = runs.map(([text, style]) => {
      const shifted = { "baseline-shift": style === "sub" ? "sub" : "super", "font-size": "72%" };
      return shape("tspan", style === "italic" ? { "font-style": style } : style === "plain" ? {} : shifted, text);
    });
    return [shape("text", { x: centre.x, y: centre.y + 5, class: kind }, ...spans)];
  }
}

/**
 * @param {Viewport} view
 * @param {Words} words
 * @param {{wrongStep: number | null, solution: {tail: XY, head: XY, name: Rich}[], trial?: Trial, held?: number}} extras
 */
export function draw(view, words, { wrongStep, solution, trial, held }) {
  const { sheet, setting } = words;
  const pixel = (/** @type {XY} */ place) => view.pixel(place);
  const inPixels = (/** @type {{tail: XY, head: XY}} */ segment) => ({ tail: pixel(segment.tail), head: pixel(segment.head) });
  const kind = (/** @type {number} */ index) => (index === wrongStep ? "wrong" : index === held ? "trial" : "");
  /** @type {(through: XY, direction: XY, look: string) => SVGElement} */
  const endless = (through, direction, look) => {
    const reach = times(direction, distance(through, view.centre) + 3000 / view.zoom);
    return line(pixel(minus(through, reach)), pixel(plus(through, reach)), look);
  };
  const [parts, texts] = [grid(view), /** @type {SVGElement[]} */ ([])];
  const labels = new Labels([...sheet.arrows.values(), ...solution].map(inPixels));
  for (const [index, { through, direction }] of sheet.lines) parts.push(endless(through, direction, `line ${kind(index)}`));
  for (const { tail, head } of sheet.measures.values()) parts.push(line(pixel(tail), pixel(head), "measure"));
  const pole = sheet.points.get(sheet.named.get(setting.pole) ?? -1);
  for (const [name, index] of sheet.named) {
    const tip = name.split("@")[0] in setting.points && !sheet.arrows.has(index) && sheet.points.get(index);
    if (pole && tip) parts.push(...arrow(pixel(pole), pixel(tip), "absolute"));
  }
  for (const [index, segment] of sheet.arrows) {
    const { tail, head } = inPixels(segment);
    parts.push(...arrow(tail, head, kind(index)));
    if (setting.forces) texts.push(...labels.beside(words.symbols(index), between(tail, head, 0.5), ""));
  }
  for (const [index, place] of sheet.points) {
    const { x, y } = pixel(place);
    parts.push(shape("circle", { cx: x, cy: y, r: 2.5, class: `dot ${kind(index)}`, "data-step": index }));
    if (!setting.forces) texts.push(...labels.beside(words.symbols(index), { x, y }, ""));
  }
  for (const segment of solution) {
    const { tail, head } = inPixels(segment);
    parts.push(...arrow(tail, head, "solution"));
    texts.push(...labels.beside([segment.name], setting.forces ? between(tail, head, 0.5) : head, "solution"));
  }
  if (trial?.endless) parts.push(endless(trial.tail, heading(degreesOf(minus(trial.head, trial.tail))), "trial"));
  else if (trial) parts.push(...arrow(pixel(trial.tail), pixel(trial.head), "trial"));
  if (trial?.text) texts.push(shape("text", { x: view.svg.clientWidth / 2, y: 22, class: "snap" }, trial.text)); // clear of the finger
  view.svg.replaceChildren(...parts, ...texts);
}
