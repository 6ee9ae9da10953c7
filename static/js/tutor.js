// A turn takes the keyboard at once, and a plan is saved and checked as it is drawn.
import { part } from "./canvas/dom.js";

const PAUSE = 400; // milliseconds after the last step

/** @param {HTMLFormElement} form */
function watchDrawing(form) {
  const reading = part(form, "[data-reading]", HTMLElement);
  let [timer, sent] = [0, Promise.resolve()];
  const send = async () => {
    try {
      const reply = await fetch(form.dataset.drawing ?? "", { method: "POST", body: new FormData(form) });
      reading.textContent = (await reply.json()).text;
    } catch {
      reading.textContent = form.dataset.offline ?? "";
    }
  };
  part(form, "textarea", HTMLTextAreaElement).addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => (sent = sent.then(send)), PAUSE); // in order, or an older drawing could be saved last
  });
  form.addEventListener("submit", () => clearTimeout(timer));
  addEventListener("pagehide", () => timer && navigator.sendBeacon(form.dataset.drawing ?? "", new FormData(form)));
}

const form = part(document, "form.turn", HTMLFormElement);
if (form.dataset.drawing) watchDrawing(form);
// On a phone the keyboard would cover the figure.
else if (matchMedia("(pointer: fine)").matches) {
  const field = form.querySelector(".reply :is(input, select), .options :checked") ?? form.querySelector(".options input");
  addEventListener("load", () => setTimeout(() => field instanceof HTMLElement && field.focus({ preventScroll: true })));
}
