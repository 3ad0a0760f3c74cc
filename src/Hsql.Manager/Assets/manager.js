// What only the browser can do. Nothing here builds markup from text.
"use strict";

window.manager = {
  isDark: () => (localStorage.getItem("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light")) === "dark",

  setDark(isDark) {
    localStorage.setItem("theme", isDark ? "dark" : "light");
    manager.applyTheme();
  },

  applyTheme() {
    document.documentElement.dataset.theme = manager.isDark() ? "dark" : "light";
    window.monaco?.editor.setTheme(`hsql-${document.documentElement.dataset.theme}`);
  },

  editor: () => monaco.editor.getEditors()[0],

  startEditor() {
    const editor = manager.editor();
    editor.addCommand(monaco.KeyMod.CtrlCmd | monaco.KeyCode.Enter, () => document.getElementById("run").click());
    editor.onDidChangeModelContent(() => manager.mark(0));
    editor.updateOptions({ wordBasedSuggestions: "off", occurrencesHighlight: "off", placeholder: "SELECT …" });
    editor.focus();
    manager.applyTheme();
    document.body.classList.add("ready");
  },

  // Line 0 takes the mark away. Monaco shows a marker's message as plain text.
  mark(line, column, message) {
    const model = manager.editor().getModel();
    const markers = [];
    if (line > 0) {
      const start = model.validatePosition({ lineNumber: line, column });
      const length = /^("[^"]*"|[\p{L}\p{N}_]+|.?)/u.exec(model.getLineContent(start.lineNumber).slice(start.column - 1))[0].length;
      const range = new monaco.Range(start.lineNumber, start.column, start.lineNumber, start.column + length);
      markers.push({ ...range, message, severity: monaco.MarkerSeverity.Error });
      manager.editor().revealPositionInCenterIfOutsideViewport(start);
    }
    monaco.editor.setModelMarkers(model, "hsql", markers);
  },

  // Leaves the new text selected, so that Run runs it alone.
  append(sql) {
    const editor = manager.editor();
    const model = editor.getModel();
    const end = () => model.getFullModelRange().getEndPosition();
    const insert = text => editor.executeEdits("history", [{ range: monaco.Range.fromPositions(end()), text }]);
    insert(model.getValueLength() > 0 ? "\n\n" : "");
    const start = end();
    insert(sql);
    editor.setSelection(monaco.Range.fromPositions(start, end()));
    editor.revealPosition(start);
    editor.focus();
  },

  download: href => Object.assign(document.createElement("a"), { href, download: "" }).click(),
};

manager.applyTheme();

// Choosing the same file again, after correcting it, must count as a change.
addEventListener("click", ({ target }) => target.type === "file" && (target.value = ""));
