// Sends the forms of the API reference and shows each answer as text.
{
  const SHOWN_CHARACTERS = 100_000;

  const given = (form, place) =>
    [...form.querySelectorAll(`[data-in="${place}"]`)].filter((field) => field.value).map((field) => [field.dataset.name, field.value]);

  const addressOf = (form) => {
    const variables = Object.fromEntries(given(form, "path"));
    const path = form.dataset.path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(variables[name]).replaceAll("%2F", "/"));
    const address = new URL(path, location.href);
    address.search = new URLSearchParams(given(form, "query"));
    return address;
  };

  const textOf = async (response) => {
    const type = response.headers.get("Content-Type") ?? "";
    if (type && !/^text\/|json|xml|n-triples|n-quads|trig|bibtex|research-info/.test(type)) {
      await response.body?.cancel();
      return `${type} is not text. Open the address to download it.`;
    }
    const text = await response.text();
    if (text.length > SHOWN_CHARACTERS) return `${text.slice(0, SHOWN_CHARACTERS)}\n\nCut after ${SHOWN_CHARACTERS} of ${text.length} characters.`;
    return text;
  };

  const send = async (form) => {
    const answer = form.querySelector(".answer");
    const method = form.dataset.method;
    const address = addressOf(form);
    const show = (text) => (answer.textContent = `${method} ${address}\n${text}`);
    answer.hidden = false;
    show("Waiting…");
    try {
      const response = await fetch(address, { method, headers: given(form, "header"), body: form.querySelector("textarea")?.value });
      show(`${response.status} ${response.statusText}\n\n${await textOf(response)}`);
    } catch (error) {
      show(`No answer: ${error.message}`);
    }
  };

  for (const form of document.querySelectorAll(".operation form")) {
    form.querySelector("button").disabled = false;
    form.querySelector('[data-name="Content-Type"]')?.addEventListener("change", ({ target }) => {
      const body = form.querySelector("textarea");
      const isUntouched = [...target.options].some((option) => option.dataset.example === body.value);
      if (isUntouched) body.value = target.selectedOptions[0].dataset.example ?? "";
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      send(form);
    });
  }
}
