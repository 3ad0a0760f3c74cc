// Blazor starts after Monaco has loaded, since the editor is on the first screen.
"use strict";

require(["vs/editor/editor.main"], () => {
  const defineTheme = (name, base, background, colours) => monaco.editor.defineTheme(name, {
    base,
    inherit: true,
    colors: { "editor.background": background },
    rules: Object.entries(colours).map(([token, foreground]) => ({ token, foreground })),
  });
  defineTheme("hsql-light", "vs", "#ffffff", {
    keyword: "2457cc", "operator.sql": "2457cc", "string.sql": "17794a", "predefined.sql": "8a3fc7", number: "b25a09", comment: "667085",
  });
  defineTheme("hsql-dark", "vs-dark", "#15181e", {
    keyword: "82aaff", "operator.sql": "82aaff", "string.sql": "7fd1a0", "predefined.sql": "c9a0f5", number: "f0b372", comment: "8b94a5",
  });
  manager.applyTheme();
  Blazor.start({ ssr: { disableDomPreservation: true } });
});
