// Pick Assur groups by clicking links. The text field stays the answer, so typing and drafts work as ever.
import { lightUp } from "./pointing.js";

const SMALLEST = 3.5; // millimetres: hinges and dots are not links

/** @param {HTMLElement} picker */
export function addPicker(picker) {
  const field = document.getElementById(picker.dataset.picker);
  const buttons = [...picker.querySelectorAll("[data-pick]")];
  const read = () => field.value.split(";").map((group) => group.match(/\d+'?/g) ?? []);

  function write(groups) {
    const kept = groups.filter((group, index) => group.length || index === groups.length - 1);
    field.value = kept.map((group) => group.join(",")).join("; ");
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function toggle(link) {
    const wasPicked = read().at(-1).includes(link);
    const groups = read().map((group) => group.filter((other) => other !== link));
    if (!wasPicked) groups.at(-1).push(link);
    write(groups);
  }

  function show() {
    const groups = read();
    for (const button of buttons) {
      button.ariaPressed = String(groups.at(-1).includes(button.dataset.pick));
      button.classList.toggle("used", groups.slice(0, -1).flat().includes(button.dataset.pick));
    }
    lightUp(picker, groups.at(-1).length ? groups.at(-1) : null);
  }

  picker.hidden = false;
  picker.querySelectorAll("svg").forEach(addTargets);
  picker.addEventListener("click", ({ target }) => {
    const link = target.closest("[data-pick]")?.dataset.pick ?? target.closest("[data-link]")?.dataset.link;
    if (buttons.some((button) => button.dataset.pick === link)) toggle(link);
    if (target.closest("[data-next-group]")) write([...read(), []]);
    if (target.closest("[data-clear]")) write([]);
  });
  field.addEventListener("input", show);
  show();
}

/** A line is too thin to hit, so each gets a wide, unseen twin. Small shapes lie on top of large ones. */
function addTargets(svg) {
  const extent = ({ points }) => {
    const spans = ["x", "y"].map((axis) => Array.from(points, (point) => point[axis]));
    return Math.hypot(...spans.map((span) => Math.max(...span) - Math.min(...span)));
  };
  const shapes = [...svg.querySelectorAll("polyline[data-link]:not([data-link='0'])")];
  for (const shape of shapes.filter((each) => extent(each) > SMALLEST).sort((a, b) => extent(b) - extent(a))) {
    const twin = shape.cloneNode();
    twin.classList.add("target");
    twin.classList.toggle("solid", shape.getAttribute("fill") !== "none");
    svg.insertBefore(twin, svg.querySelector("text"));
  }
}
