// Pointing at a group in the formula lights up its links. A click or a tap keeps them lit.

/** @param {(links: string[] | null) => void} light gets null when nothing is pointed at */
export function onPointing(light) {
  const buttons = [...document.querySelectorAll("[data-links]")];
  let held = null;
  const show = (button) => light(button?.dataset.links.split(" ") ?? null);
  for (const button of buttons) {
    for (const type of ["pointerenter", "focus"]) button.addEventListener(type, () => show(button));
    for (const type of ["pointerleave", "blur"]) button.addEventListener(type, () => show(held));
    button.addEventListener("click", () => {
      held = held === button ? null : button;
      for (const each of buttons) each.ariaPressed = String(each === held);
      show(held);
    });
  }
  show(buttons.find((button) => button.matches(":hover, :focus"))); // the pointer may have come before the script
}

/** Fade what belongs to other links, in the figures and tables within `root`. */
export function lightUp(root, links) {
  for (const part of root.querySelectorAll("[data-link]")) {
    part.classList.toggle("faded", links !== null && !links.includes(part.dataset.link));
  }
}
