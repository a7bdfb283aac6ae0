// The page's address, which holds the whole case, and the history of its edits.
//
// Three of its parameters are the page's own: `ui` is the language, `tab` the view, and `of` the origin of the case,
// such as a row of a spreadsheet. An origin stays through edits and Back, and ends when another case is begun.
// A fourth, `switched`, tells the server once that the start was just changed.
import { $, $$, onClick, words } from "./dom.js";
import { toast } from "./toast.js";

const filled = () => [...new FormData($("#case"))].filter(([, text]) => text.trim());

/** The texts of the fields that are not blank, with the standard and the start. */
export const entries = () => new URLSearchParams(filled().filter(([name]) => name !== "ui" && name !== "of"));

export const origin = () => $("#case > [name=of]").value;

/** All of the address's parameters. */
export function parameters() {
  const all = new URLSearchParams(filled());
  // A field that the user added stays, even while it is empty.
  for (const it of $$("#case [data-added]")) if (!all.has(it.name)) all.set(it.name, "");
  if (document.body.dataset.tab !== "results") all.set("tab", document.body.dataset.tab);
  return all;
}

/** The field whose edits share the newest step of the history, so that Back undoes a value and not a keystroke. */
let editing = null;

/** Add a step to the history, if anything has changed. */
export function remember(field = null) {
  const address = `?${parameters()}`;
  if (address !== location.search) history[field && field === editing ? "replaceState" : "pushState"](null, "", address);
  editing = field;
}

/** Bring the address up to date without a new step. */
export const amend = () => history.replaceState(null, "", `?${parameters()}`);

onClick("#link", async () => {
  const shared = parameters();
  shared.delete("of");
  try {
    await navigator.clipboard.writeText(new URL(`?${shared}`, location.href).href);
    toast(words().copied, 2500);
  } catch {
    // Browsers keep the clipboard from a plain http page on another computer.
    toast(words().copy_address);
  }
});
