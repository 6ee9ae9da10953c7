// From a construction's steps to its points, lines and arrows. The server does the same when it marks.
import { between, cross, distance, dot, heading, minus, plus, times } from "../canvas/plane.js";

/** @import {XY} from "../canvas/plane.js" */
/** @import {Directed, Setting, Sheet, Step} from "./types.js" */

const PARALLEL = 2e-6; // a little stricter than the server, which must never refuse what is drawn here

export class Impossible extends Error {}

/** @type {(step: Omit<Directed, "start">, setting: Setting) => number} in degrees */
export function angleOf({ along, turn }, { directions }) {
  const angle = typeof along === "string" ? directions[along].angle : along;
  return (((angle + 90 * turn) % 360) + 360) % 360;
}

/** @type {(a: {through: XY, direction: XY}, b: {through: XY, direction: XY}) => XY | undefined} */
export function crossing(a, b) {
  const sine = cross(a.direction, b.direction);
  if (Math.abs(sine) < PARALLEL) return undefined;
  return plus(a.through, times(a.direction, cross(minus(b.through, a.through), b.direction) / sine));
}

/** @type {(start: XY, end: XY, like: XY[]) => XY | undefined} */
function similar(start, end, [a, b, c]) {
  const [base, side, image] = [minus(b, a), minus(c, a), minus(end, start)];
  if (distance(a, b) < 1e-6) return undefined;
  const [along, across] = [dot(base, side), cross(base, side)].map((part) => part / dot(base, base));
  return plus(start, plus(times(image, along), times({ x: -image.y, y: image.x }, across)));
}

/**
 * @template T
 * @param {T | undefined} thing
 */
function needed(thing) {
  if (thing === undefined) throw new Impossible();
  return thing;
}

/** @type {(steps: Step[], setting: Setting) => Sheet} */
export function replay(steps, setting) {
  /** @type {Sheet} */
  const sheet = { points: new Map(), lines: new Map(), arrows: new Map(), measures: new Map(), named: new Map() };
  const { points, lines, arrows } = sheet;
  const at = (/** @type {number} */ index) => needed(points.get(index));
  steps.forEach((step, index) => {
    if (step.tool === "point") {
      points.set(index, { x: step.x, y: step.y });
    } else if (step.tool === "vector") {
      points.set(index, plus(at(step.start), times(heading(angleOf(step, setting)), step.length)));
      arrows.set(index, { tail: at(step.start), head: at(index) });
    } else if (step.tool === "line") {
      lines.set(index, { through: at(step.start), direction: heading(angleOf(step, setting)) });
    } else if (step.tool === "cross") {
      points.set(index, needed(crossing(needed(lines.get(step.start)), needed(lines.get(step.end)))));
    } else if (step.tool === "divide") {
      points.set(index, between(at(step.start), at(step.end), step.ratio));
    } else if (step.tool === "similar") {
      const like = step.like.map((name) => needed(setting.points[name]));
      points.set(index, needed(similar(at(step.start), at(step.end), like)));
    } else if (step.tool !== "label") {
      (step.tool === "join" ? arrows : sheet.measures).set(index, { tail: at(step.start), head: at(step.end) });
    }
    if (points.has(index) && !(Math.hypot(at(index).x, at(index).y) <= setting.limits.length)) throw new Impossible();
    if (step.name) sheet.named.set(step.name, step.tool === "label" ? step.start : index);
  });
  return sheet;
}
