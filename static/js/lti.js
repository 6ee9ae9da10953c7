// A platform's frame that has no cookies: its storage, the window that it opens, and the end of a registration.

const PATIENCE = 2000; // milliseconds, for the platform's answer and between looks at the window

/** Asks the platform's page to keep or give back a value. Gives undefined if it does not. */
function ask({ target, origin, key, value }) {
  return new Promise((resolve) => {
    const subject = value ? "lti.put_data" : "lti.get_data";
    addEventListener("message", (event) => {
      const isTheAnswer = event.data?.subject === `${subject}.response` && event.data.message_id === key;
      if (event.origin === origin && isTheAnswer) resolve(event.data.error ? undefined : event.data.value);
    });
    setTimeout(resolve, PATIENCE);
    (target === "_parent" ? parent : parent.frames[target]).postMessage({ subject, message_id: key, key, value }, origin);
  }).catch(() => undefined);
}

async function awaitReply(address) {
  const status = await fetch(address).then((reply) => reply.status, () => 204);
  if (status === 200) location.replace(address);
  else if (status === 204) setTimeout(awaitReply, PATIENCE, address);
}

const opener = document.querySelector("[data-reply]");
opener?.addEventListener("click", () => awaitReply(opener.dataset.reply), { once: true });
document.querySelector("[data-registered]")?.addEventListener("click", () => {
  (window.opener ?? parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});

const storage = JSON.parse(document.getElementById("storage")?.textContent ?? "null");
if (storage) {
  ask(storage).then((value) => {
    const form = document.querySelector("form[data-proof]");
    if (form) {
      form.elements.proof.value = value ?? "";
      form.submit();
    } else if (value) location.replace(storage.next);
    else document.querySelector("[data-offer]").hidden = false;
  });
}
