// The scheme stays at hand while a student answers, and shows what the question under the pointer is about.
import { lightUp } from "./pointing.js";

const SVG = "http://www.w3.org/2000/svg";

/** @param {HTMLElement} problem */
function light(problem, /** @type {Element | null} */ question) {
  const [links, points] = ["links", "points"].map((name) => question?.getAttribute(`data-about-${name}`)?.split(" ").filter(Boolean) ?? []);
  for (const figure of problem.querySelectorAll("svg:has(text[data-at])")) lightUp(figure, links.length ? links : null);
  for (const ring of problem.querySelectorAll(".ring")) ring.remove();
  for (const label of problem.querySelectorAll("text[data-at]")) {
    if (!points.includes(label.getAttribute("data-key")?.slice("point.".length) ?? "")) continue;
    const [cx, cy] = (label.getAttribute("data-at") ?? "").split(" ");
    const ring = document.createElementNS(SVG, "circle");
    for (const [name, value] of Object.entries({ cx, cy, r: "3.6", class: "ring" })) ring.setAttribute(name, value);
    label.before(ring);
  }
}

/** On a narrow screen the scheme opens over the answers, which keep their place. */
function addPeek(/** @type {HTMLElement} */ problem, /** @type {HTMLElement} */ button) {
  const names = [button.textContent, button.dataset.back ?? ""];
  const task = /** @type {HTMLElement} */ (problem.parentElement);
  const show = (/** @type {boolean} */ open) => {
    task.style.setProperty("--problem-height", `${open ? problem.offsetHeight : 0}px`);
    problem.classList.toggle("open", open);
    button.ariaExpanded = String(open);
    button.textContent = names[Number(open)];
  };
  button.hidden = false;
  button.addEventListener("click", () => show(!problem.classList.contains("open")));
  addEventListener("keydown", ({ key }) => key === "Escape" && show(false));
}

const problem = document.querySelector(".task > .problem");
if (problem instanceof HTMLElement) {
  const about = (/** @type {EventTarget | null} */ target) => (target instanceof Element ? target.closest("[data-about-links]") : null);
  const always = document.querySelector("[data-lit]"); // a lesson has one question to a page
  let shown = always;
  if (always) light(problem, always);
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (target instanceof Element && target.closest(".peek, .problem.open")) return; // the question stays lit
      const question = about(target) ?? about(document.activeElement) ?? always;
      if (question !== shown) light(problem, (shown = question));
    });
  }
  addPeek(problem, /** @type {HTMLElement} */ (document.querySelector(".peek")));
}
