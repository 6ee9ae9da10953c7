// Move a scheme through its cycle. Each link is carried as a rigid body, and labels stay upright.
import { addControls } from "./controls.js";

/** @returns {[number, number]} */
function carried(x, y, [dx, dy, angle]) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [dx + x * cos - y * sin, dy + x * sin + y * cos];
}

function moved(trace, move) {
  if (!move) return trace;
  const anchors = trace.meta.anchors ?? trace;
  const places = anchors.x.map((x, i) => {
    if (x === null) return [null, null];
    const [newX, newY] = carried(x, anchors.y[i], move);
    return [newX + trace.x[i] - x, newY + trace.y[i] - anchors.y[i]];
  });
  return { ...trace, x: places.map(([x]) => x), y: places.map(([, y]) => y) };
}

/**
 * @param {HTMLElement} section has the controls
 * @param {import("./plots.js").Plot[]} plots
 */
export function addPlayer(section, plots) {
  addControls(section.querySelector(".player"), JSON.parse(section.dataset.frames), (frame) => {
    for (const plot of plots) {
      plot.arrange = ({ data, moves }) => data.map((trace) => moved(trace, moves[trace.meta.link]?.[frame]));
      plot.draw();
    }
  });
}
