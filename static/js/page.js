// Small comforts for forms. Every page works without them.
import { spreadOverPositions } from "./columns.js";
import { forgetDrafts, keepDraft } from "./drafts.js";
import { keepSuperscripts } from "./pasting.js";
import { addPicker } from "./picker.js";

for (const form of document.querySelectorAll("form[data-confirm]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
}

// Enter in a field would send the form, and so spend an attempt on half the answers.
for (const form of document.querySelectorAll("form[data-enter-moves-on]")) {
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input, select")) return;
    event.preventDefault();
    const stops = [...form.querySelectorAll("input:not([type=hidden]), select, textarea, button:not([type=button])")].filter((stop) => !stop.closest("[hidden]"));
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

for (const button of document.querySelectorAll("[data-tick-only]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    const keys = button.dataset.tickOnly.split(" ");
    for (const box of button.form.querySelectorAll("[name=questions]")) box.checked = keys.includes(box.value);
  });
}

// A verdict is about the text that was marked.
const marked = (field) => field.defaultValue ?? field.querySelector("[selected]")?.value ?? "";
for (const answer of document.querySelectorAll(".answer")) {
  answer.addEventListener("input", () => {
    const same = [...answer.querySelectorAll("[name]")].every((field) => field.value === marked(field));
    for (const part of answer.querySelectorAll(".verdict, .remark")) part.style.visibility = same ? "" : "hidden";
  });
}

document.addEventListener("paste", (event) => {
  spreadOverPositions(event);
  if (!event.defaultPrevented) keepSuperscripts(event);
});
document.querySelectorAll("[data-picker]").forEach(addPicker);
document.querySelectorAll("form[data-draft]").forEach(keepDraft);
document.querySelector("[data-forget-drafts]")?.addEventListener("submit", forgetDrafts);
document.querySelector(":is(input, select)[aria-invalid=true]")?.focus();

const zone = document.querySelector("[data-own-zone]");
const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zone?.value === "UTC" && [...zone.options].some(({ value }) => value === ownZone)) zone.value = ownZone;

// A new tab would not have the cookies of a platform's frame, so its pages open in the frame.
if (window.top !== window) {
  for (const link of document.querySelectorAll("a[target=_blank]:not([data-reply])")) link.removeAttribute("target");
}

document.querySelector("[data-print]")?.addEventListener("click", () => print());
document.querySelector("[data-send-at-once]")?.submit();
