// Answers that are not sent yet stay in the browser, so a reload, a closed tab or an expired sign-in loses nothing.
const PREFIX = "mechlab-draft:";

/** @param {HTMLFormElement} form */
export function keepDraft(form) {
  const key = PREFIX + form.dataset.draft;
  const fields = [...form.querySelectorAll("input[type=text], select")];
  const refused = form.querySelector("[role=alert]"); // then the page itself holds what was typed last
  withStorage((storage) => {
    const draft = JSON.parse(storage.getItem(key) ?? "{}");
    for (const field of refused ? [] : fields.filter(({ name }) => name in draft)) {
      field.value = draft[field.name];
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  form.addEventListener("input", () => {
    const draft = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
    withStorage((storage) => storage.setItem(key, JSON.stringify(draft)));
  });
}

/** The next person at a shared computer must not find them. */
export function forgetDrafts() {
  withStorage((storage) => {
    for (const key of Object.keys(storage)) if (key.startsWith(PREFIX)) storage.removeItem(key);
  });
}

/** @param {(storage: Storage) => void} use */
function withStorage(use) {
  try {
    use(localStorage);
  } catch (error) {
    console.warn("Drafts cannot be kept in this browser.", error);
  }
}
