// A column or a row of a spreadsheet, pasted into an answer, fills the same quantity's later positions.

/** @type {(name: string) => string} the quantity without the number of its position */
const quantityOf = (name) => name.replace(/[.#]\d+$/, "");

/** @param {ClipboardEvent} event */
export function spreadOverPositions(event) {
  const first = event.target;
  if (!(first instanceof HTMLInputElement) || !first.form?.matches(".answers")) return;
  const text = (event.clipboardData?.getData("text/plain") ?? "").replace(/\r/g, "").replace(/\n+$/, "");
  const cells = text.split(/[\t\n]/);
  const alike = [...first.form.querySelectorAll("input")].filter(({ name }) => quantityOf(name) === quantityOf(first.name));
  const fields = alike.slice(alike.indexOf(first));
  const isOneLine = !(text.includes("\t") && text.includes("\n"));
  // A table often ends with its first position again, to close the cycle.
  if (cells.length < 2 || fields.length < 2 || cells.length > fields.length + 1 || !isOneLine) return;
  event.preventDefault();
  for (const [index, field] of fields.slice(0, cells.length).entries()) {
    field.value = cells[index].trim();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
