// A draft's form as a few steps beside its task. Without this it is one long page, and works the same.
const PAUSE = 500; // milliseconds

const form = /** @type {HTMLFormElement} */ (document.querySelector("form[data-preview]"));
const steps = [...form.querySelectorAll("[data-step]")];
const tabs = [...form.querySelectorAll("[data-to-step]")];
const next = form.querySelector("[data-next-step]");

function show(index) {
  steps.forEach((step, each) => (step.hidden = each !== index));
  tabs.forEach((tab, each) => (tab.ariaPressed = String(each === index)));
  next.hidden = index === steps.length - 1;
}

tabs.forEach((tab, index) => {
  tab.addEventListener("click", () => show(index));
  tab.classList.toggle("faulty", Boolean(steps[index].querySelector(".errorlist")));
});
next.addEventListener("click", () => {
  const index = steps.findIndex((step) => !step.hidden) + 1;
  show(index);
  tabs[index].focus();
});
for (const part of form.querySelectorAll("[data-scripted]")) part.hidden = false;
const firstWith = (selector) => steps.findIndex((step) => step.querySelector(selector));
show([firstWith(".errorlist"), firstWith(`[id="${CSS.escape(location.hash.slice(1))}"]`), 0].find((index) => index >= 0));
form.querySelector("[data-step]:not([hidden]) [aria-invalid=true]")?.focus();

const presets = [...form.querySelectorAll("[data-preset]")].map((button) => ({ button, fields: Object.entries(JSON.parse(button.dataset.preset)) }));
const property = (value) => (typeof value === "boolean" ? "checked" : "value");
for (const { button, fields } of presets) {
  button.addEventListener("click", () => {
    for (const [name, value] of fields) form.elements[name][property(value)] = value;
  });
}

let timer = 0;
let latest = 0;

async function refresh() {
  const own = ++latest;
  const body = new FormData(form);
  body.delete("picture");
  const reply = await fetch(form.dataset.preview, { method: "POST", body, redirect: "manual" }).catch(() => null);
  const html = reply?.ok && (await reply.text());
  if (html && own === latest) document.querySelector("[data-previewed]").innerHTML = html;
}

function changed() {
  for (const { button, fields } of presets) {
    button.ariaPressed = String(fields.every(([name, value]) => String(form.elements[name][property(value)]) === String(value)));
  }
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE);
}

form.addEventListener("input", changed);
form.addEventListener("click", ({ target }) => target.closest("[data-preset], [data-tick-only], [data-tick-all]") && changed());
changed();
