// Small comforts for forms. Every page works without them.
import { forgetDrafts, keepDraft } from "./drafts.js";

for (const form of document.querySelectorAll("form[data-confirm]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
}

// Enter in a field would send the form, and so spend an attempt on half the answers.
for (const form of document.querySelectorAll("form[data-enter-moves-on]")) {
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    const stops = [...form.querySelectorAll("input:not([type=hidden]), textarea, button:not(.link)")];
    stops[stops.indexOf(event.target) + 1]?.focus();
  });
}

for (const button of document.querySelectorAll("[data-tick-all]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    const boxes = [...button.closest("fieldset").querySelectorAll("input[type=checkbox]")];
    const tick = boxes.some((box) => !box.checked);
    for (const box of boxes) box.checked = tick;
  });
}

// A verdict is about the text that was marked.
for (const answer of document.querySelectorAll(".answer")) {
  answer.addEventListener("input", ({ target }) => {
    answer.querySelector(".verdict").style.visibility = target.value === target.defaultValue ? "" : "hidden";
  });
}

document.querySelectorAll("form[data-draft]").forEach(keepDraft);
document.querySelector("[data-forget-drafts]")?.addEventListener("submit", forgetDrafts);
document.querySelector("input[aria-invalid=true]")?.focus();
