// Numbers, names and steps in words, for the lists and for screen readers.
import { filled } from "../canvas/dom.js";
import { degreesOf, distance, minus } from "../canvas/plane.js";
import { angleOf } from "./geometry.js";

/** @import {Construction, Directed, Rich, Setting, Sheet, Step} from "./types.js" */

/** @type {(text: string) => number} NaN unless it is a number, or one divided by another */
export function readNumber(text) {
  const parts = text.replace(/\s/g, "").replace(/[−–—]/g, "-").replace(/,/g, ".").split("/");
  const [top, bottom = 1, more] = parts.map((part) => (/^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(part) ? Number(part) : NaN));
  return more === undefined && Number.isFinite(top / bottom) ? top / bottom : NaN;
}

/** @type {(name: Rich) => string} */
export const spelt = (name) => name.map(([text]) => text).join("");

/** @type {(name: Rich) => HTMLElement[]} */
export const asNodes = (name) => name.map(([text, style]) => Object.assign(document.createElement({ plain: "span", italic: "i", sub: "sub", sup: "sup" }[style]), { textContent: text }));

export class Words {
  /**
   * @param {Setting} setting
   * @param {Construction} construction
   * @param {Sheet} sheet
   */
  constructor(setting, construction, sheet) {
    this.setting = setting;
    this.construction = construction;
    this.sheet = sheet;
    this.names = new Map(setting.names);
  }

  /** @type {(key: string, values?: Record<string, string | number>) => string} */
  say = (key, values) => filled(this.setting.texts[key], values);

  /** @param {number} value */
  number(value, digits = 4) {
    const text = String(Number(value.toPrecision(digits)));
    return this.setting.comma ? text.replace(".", ",") : text;
  }

  /** @param {number} degrees */
  angle = (degrees) => this.number(Number(degrees.toFixed(1)) % 360);

  /** @param {number} index */
  symbols = (index) => [...this.sheet.named].filter(([, namedAt]) => namedAt === index).map(([name]) => this.names.get(name) ?? []);

  /** @param {number} index */
  point(index) {
    const labelled = this.setting.forces ? "" : this.symbols(index).map(spelt).join(", ");
    const side = this.setting.forces ? this.symbols(index).map(spelt).join(", ") : "";
    return labelled || this.say("unnamedPoint", { number: index + 1 }) + (side && ` (${side})`);
  }

  /** @param {number} index */
  arrow = (index) => this.symbols(index).map(spelt).join(", ") || this.say("unnamedArrow", { number: index + 1 });

  /** @param {Directed} step */
  way(step) {
    if (typeof step.along === "number") return this.say("angled", { angle: this.angle(angleOf(step, this.setting)) });
    return this.briefly(step);
  }

  /** @param {Omit<Directed, "start">} way as it is shown beside the pointer */
  briefly(way) {
    if (typeof way.along === "number") return `${this.angle(angleOf(way, this.setting))}°`;
    return this.say(way.turn % 2 ? "square" : "parallel", { direction: this.setting.directions[way.along].name });
  }

  /** @param {number} index what a measurement stands for, at the chosen scale */
  value(index) {
    const [measured, { scale }] = [this.sheet.measures.get(index), this.construction];
    return measured && scale ? distance(measured.tail, measured.head) * scale : undefined;
  }

  /** @type {(step: Step, index: number) => string} */
  step(step, index) {
    /** @type {Record<string, string | number>} */
    const values = {};
    if (step.tool === "point") Object.assign(values, { x: this.number(step.x), y: this.number(step.y) });
    else values.start = step.tool === "label" && this.setting.forces ? this.arrow(step.start) : this.point(step.start);
    if ("end" in step) Object.assign(values, { end: this.point(step.end), first: step.start + 1, second: step.end + 1 });
    if ("along" in step) Object.assign(values, { way: this.way(step), angle: this.angle(angleOf(step, this.setting)) });
    if ("length" in step) values.length = this.number(step.length);
    if ("ratio" in step) values.ratio = this.number(step.ratio);
    if ("like" in step) values.like = step.like.join("");
    const [measure, value] = [this.sheet.measures.get(index), this.value(index)];
    if (measure) values.length = this.number(distance(measure.tail, measure.head));
    if (measure) values.angle = this.angle(degreesOf(minus(measure.head, measure.tail)));
    const sentences = [this.say(step.tool, values)];
    if (value !== undefined) sentences.push(this.say("means", { value: this.number(value), unit: this.setting.unitSymbol }));
    if (step.name) sentences.push(this.say("labelled", { name: spelt(this.names.get(step.name) ?? []) }));
    return sentences.join(" ");
  }
}
