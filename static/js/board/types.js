/** @import {XY} from "../canvas/plane.js" */

/** @typedef {[string, "plain" | "italic" | "sub" | "sup"][]} Rich a symbol's runs of text */

/**
 * @typedef {object} Setting what the server says of a board
 * @property {boolean} forces names go on arrows, not on points
 * @property {string} pole
 * @property {string} unit
 * @property {string} unitSymbol
 * @property {boolean} comma
 * @property {{steps: number, length: number}} limits
 * @property {Record<string, {name: string, angle: number, ends: XY[], through: string[]}>} directions
 * @property {[string, number][]} known the names and angles of vectors that a lesson has found before
 * @property {{factor: number, unit: string}} lengths what a millimetre of the scheme stands for
 * @property {string[][]} links the names of each one's points
 * @property {string[]} fixed the points of the frame
 * @property {string[]} wanted the labels that the plan needs
 * @property {Record<string, XY>} points of the scheme
 * @property {[string, Rich][]} names
 * @property {number | null} wrongStep
 * @property {{tail: XY, head: XY, name: Rich}[] | null} solution only once it may be seen
 * @property {Record<string, string>} texts
 */

/** @typedef {{start: number, along: string | number, turn: number}} Directed */

/**
 * @typedef {{name?: string} & (
 *   | {tool: "point", x: number, y: number}
 *   | ({tool: "vector", length: number} & Directed)
 *   | ({tool: "line"} & Directed)
 *   | {tool: "cross" | "join" | "measure", start: number, end: number}
 *   | {tool: "divide", start: number, end: number, ratio: number}
 *   | {tool: "similar", start: number, end: number, like: string[]}
 *   | {tool: "label", start: number}
 * )} Step
 */

/** @typedef {Step["tool"]} Tool */

/** @typedef {{scale: number | null, steps: Step[]}} Construction */

/**
 * @typedef {object} Sheet what the steps come to, each thing under its step's index
 * @property {Map<number, XY>} points
 * @property {Map<number, {through: XY, direction: XY}>} lines
 * @property {Map<number, {tail: XY, head: XY}>} arrows
 * @property {Map<number, {tail: XY, head: XY}>} measures
 * @property {Map<string, number>} named
 */

export {};
