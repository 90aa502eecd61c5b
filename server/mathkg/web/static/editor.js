// Puts YASQE in place of the query page's textarea. The form still sends the query.
{
  const field = document.getElementById("query");
  const { prefixes, terms } = JSON.parse(document.getElementById("vocabulary").textContent);
  const lists = { prefixes: Object.entries(prefixes).map(([name, iri]) => `${name}: <${iri}>`), ...terms };

  // YASQE's own completers would ask other hosts.
  for (const [kind, list] of Object.entries(lists)) {
    Yasqe.forkAutocompleter(kind, { name: `local-${kind}`, get: () => list, bulk: true, autoShow: true, persistenceId: null });
  }
  Yasqe.defaults.autocompleters = Object.keys(lists).map((kind) => `local-${kind}`);

  const run = () => field.form.requestSubmit();
  const holder = document.createElement("div");
  field.after(holder);
  const editor = new Yasqe(holder, {
    value: field.value,
    screenReaderLabel: "Query",
    showQueryButton: false,
    createShareableLink: null,
    consumeShareLink: null,
    persistenceId: null,
    // It would reject the prefixes that the server declares.
    syntaxErrorCheck: false,
    // Tab leaves the editor, as it leaves any field.
    extraKeys: { "Ctrl-Enter": run, "Cmd-Enter": run, Tab: false, "Shift-Tab": false },
  });
  editor.on("change", () => (field.value = editor.getValue()));
  editor.getScrollerElement().tabIndex = 0;
  field.hidden = true;
}
