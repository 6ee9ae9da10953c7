// Move a scheme through its cycle. Each link is carried as a rigid body, and labels stay upright.
const SECONDS_PER_CYCLE = 4;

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
  const { labels, home, closed } = JSON.parse(section.dataset.frames);
  const [play, slider, output, back] = section.querySelector(".player").children;
  const period = closed ? labels.length : Math.max(1, 2 * labels.length - 2);
  let frame = home;
  let request = 0;

  function show(next) {
    frame = next;
    slider.value = frame;
    output.value = slider.ariaValueText = labels[frame];
    plots.forEach((plot) => plot.draw());
  }

  function stop() {
    cancelAnimationFrame(request);
    request = 0;
    play.textContent = play.dataset.play;
  }

  function start() {
    const [began, from] = [performance.now(), frame];
    const tick = () => {
      const step = (from + Math.floor(((performance.now() - began) / 1000 / SECONDS_PER_CYCLE) * period)) % period;
      const next = step < labels.length ? step : period - step;
      if (next !== frame) show(next);
      request = requestAnimationFrame(tick);
    };
    play.textContent = play.dataset.pause;
    tick();
  }

  for (const plot of plots) {
    plot.arrange = ({ data, moves }) => data.map((trace) => moved(trace, moves[trace.meta.link]?.[frame]));
  }
  slider.max = labels.length - 1;
  play.addEventListener("click", () => (request ? stop() : start()));
  slider.addEventListener("input", () => (stop(), show(slider.valueAsNumber)));
  back.addEventListener("click", () => (stop(), show(home)));
  show(home);
  play.parentElement.hidden = false;
}
