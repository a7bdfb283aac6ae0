// Pinning the program's values into the fields, and releasing them.
import { $, onClick } from "./dom.js";
import { control, fill, isCurrent } from "./fields.js";
import { apply } from "./pages.js";

/** The texts that were pinned rather than typed, by their fields' names. */
const pinned = new Map();

function pin(texts) {
  if (!isCurrent()) return;
  for (const [name, text] of Object.entries(texts)) pinned.set(name, text);
  apply(texts);
}

const pinField = (input) => pin({ [input.name]: input.dataset.pin });

onClick("#pin-all", (it) => pin(JSON.parse(it.dataset.pins)));

// What was pinned goes first. Only a second click takes away the choices that the user typed.
onClick("#release-all", (it) => {
  const names = [...pinned.keys()].filter((name) => control(name)?.value === pinned.get(name));
  if (!isCurrent()) return;
  pinned.clear();
  apply(names.length ? Object.fromEntries(names.map((name) => [name, ""])) : JSON.parse(it.dataset.pins));
});

// One button pins the program's value in an empty field, and clears a filled one.
onClick("#case .toggle", (toggle) => {
  const input = $("[name]", toggle.parentElement);
  if (input.value.trim()) fill({ [input.name]: "" });
  else pinField(input);
  input.focus();
});

document.addEventListener("keydown", ({ target, key }) => key === "Enter" && target.matches(".pinnable:not(.filled) input") && pinField(target));
