// Changing or deleting one step of a construction, so that the steps that depend on it follow.
import { Impossible, replay } from "./geometry.js";

/** @import {Setting, Step} from "./types.js" */

/** @type {(step: Step) => number[]} the indices of the steps that it is built on */
const basesOf = (step) => [...("start" in step ? [step.start] : []), ...("end" in step ? [step.end] : [])];

/** @type {(step: Step, moved: (index: number) => number) => Step} */
const rebased = (step, moved) => ({ ...step, ...("start" in step && { start: moved(step.start) }), ...("end" in step && { end: moved(step.end) }) });

/** @type {(steps: Step[], index: number) => Set<number>} with that step itself */
export function dependentsOf(steps, index) {
  const found = new Set([index]);
  steps.forEach((step, other) => basesOf(step).some((base) => found.has(base)) && found.add(other));
  return found;
}

/** @type {(steps: Step[], order: number[]) => Step[]} */
const arranged = (steps, order) => order.map((index) => rebased(steps[index], (base) => order.indexOf(base)));

/**
 * A step may be put on a later one, as when a forgotten term is added. That one then moves before it.
 * @type {(steps: Step[], index: number, step: Step) => {steps: Step[], index: number}}
 */
export function replaced(steps, index, step) {
  const [changed, order] = [steps.with(index, step), /** @type {Set<number>} */ (new Set())];
  if (basesOf(step).some((base) => dependentsOf(steps, index).has(base))) throw new Impossible();
  const place = (/** @type {number} */ each) => {
    if (order.has(each)) return;
    basesOf(changed[each]).forEach(place);
    order.add(each);
  };
  changed.forEach((_, each) => place(each));
  return { steps: arranged(changed, [...order]), index: [...order].indexOf(index) };
}

/**
 * What was built on a vector's tip moves to its tail, so that the chain closes up. What cannot do without the step goes too.
 * @type {(steps: Step[], index: number, setting: Setting) => Step[]}
 */
export function without(steps, index, setting) {
  const deleted = steps[index];
  const keeping = (/** @type {Step[]} */ all) => arranged(all, [...all.keys()].filter((each) => !dependentsOf(all, index).has(each)));
  if (deleted.tool !== "vector") return keeping(steps);
  const closedUp = keeping(steps.map((step) => (step.tool === "label" ? step : rebased(step, (base) => (base === index ? deleted.start : base)))));
  try {
    replay(closedUp, setting);
    return closedUp;
  } catch (error) {
    if (error instanceof Impossible) return keeping(steps);
    throw error;
  }
}
