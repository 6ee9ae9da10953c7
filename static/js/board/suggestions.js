// What the student most likely means: the direction of a drag, the third point of an image, and a label.
import { degreesOf } from "../canvas/plane.js";
import { angleOf } from "./geometry.js";

/** @import {XY} from "../canvas/plane.js" */
/** @import {Directed, Step} from "./types.js" */
/** @import {Words} from "./words.js" */

const [SNAP, TOUCH_SNAP] = [7, 12]; // degrees
const UNRELATED = 3; // degrees that count against a line which does not pass through the tip's own point
const MOST_LABELS = 6;

/** @type {(name: string) => string} B for the label B@3 */
const pointOf = (name) => name.split("@")[0];

/** @type {(words: Words, index: number) => string[]} the scheme's points that a tip stands for */
function standsFor({ sheet, setting }, index) {
  const names = [...sheet.named].filter(([, at]) => at === index).map(([name]) => name);
  return names.flatMap((name) => (name === setting.pole ? setting.fixed : [pointOf(name)])).filter((point) => point in setting.points);
}

/** @type {(words: Words, along: string | number) => string[]} */
const pointsOn = ({ setting }, along) => (typeof along === "string" ? setting.directions[along].through : []);

/** @type {(words: Words, index: number) => string[]} those that it stands for, and those of the vectors that lead to it */
function pointsAround(words, index) {
  const step = words.construction.steps[index];
  return [...standsFor(words, index), ...(step.tool === "vector" ? pointsOn(words, step.along) : [])];
}

/**
 * The line of the scheme that a drag is nearly parallel or square to, or else its own angle.
 * @param {Words} words
 * @param {number} start
 * @param {XY} pulled
 * @param {{pinned?: string, borrowed: number[], isRough: boolean}} options
 * @returns {Omit<Directed, "start">}
 */
export function snapped(words, start, pulled, { pinned, borrowed, isRough }) {
  const [angle, near] = [degreesOf(pulled), pointsAround(words, start)];
  const lines = pinned ? [pinned] : Object.keys(words.setting.directions);
  const ways = [...lines.flatMap((along) => [0, 1, 2, 3].map((turn) => ({ along, turn }))), ...borrowed.flatMap((along) => [0, 2].map((turn) => ({ along, turn })))];
  const miss = (/** @type {typeof ways[0]} */ way) => Math.abs(((angleOf(way, words.setting) - angle + 540) % 360) - 180);
  const isRelated = (/** @type {typeof ways[0]} */ way) => words.setting.forces || pointsOn(words, way.along).some((point) => near.includes(point));
  const cost = (/** @type {typeof ways[0]} */ way) => Math.round(100 * miss(way)) / 100 + (isRelated(way) ? 0 : UNRELATED) + way.turn % 2 / 1e3;
  const [best] = ways.filter((way) => pinned || miss(way) < (isRough ? TOUCH_SNAP : SNAP)).sort((a, b) => cost(a) - cost(b));
  return best ?? { along: Math.round(2 * angle) / 2, turn: 0 };
}

/** @type {(words: Words, start: number, end: number) => {like: string[], name: string}[]} the other points of a link that has both tips */
export function imagesOn(words, start, end) {
  const { setting, sheet } = words;
  const images = setting.links.flatMap((names) => {
    const [a, b] = [start, end].map((index) => standsFor(words, index).find((point) => names.some((name) => pointOf(name) === point)));
    if (!a || !b || a === b) return [];
    return names.filter((name) => ![a, b].includes(pointOf(name)) && words.names.has(name)).map((name) => ({ like: [a, b, pointOf(name)], name }));
  });
  const rank = (/** @type {string} */ name) => 2 * Number(sheet.named.has(name)) + Number(!setting.wanted.includes(name));
  return images.sort((first, second) => rank(first.name) - rank(second.name));
}

/** @type {(words: Words, index: number) => Step[]} the step with each label that is worth offering, its own among them */
export function labelled(words, index) {
  const { setting, sheet, construction } = words;
  const step = construction.steps[index];
  if (step.tool === "similar" && !setting.forces) return imagesOn(words, step.start, step.end).map((image) => ({ ...step, ...image }));
  if (!(step.tool === "label" || (setting.forces ? sheet.arrows : sheet.points).has(index))) return [];
  const lines = step.tool === "cross" ? [step.start, step.end].map((line) => construction.steps[line]) : [step];
  const through = lines.flatMap((line) => ("along" in line ? pointsOn(words, line.along) : []));
  const fit = (/** @type {string} */ name) => through.filter((point) => point === pointOf(name)).length;
  const free = setting.wanted.filter((name) => (sheet.named.get(name) ?? index) === index);
  const names = free.sort((a, b) => fit(b) - fit(a)).slice(0, setting.forces ? undefined : MOST_LABELS);
  return [...new Set([...names, ...(step.name ? [step.name] : [])])].map((name) => ({ ...step, name }));
}
