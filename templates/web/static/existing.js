// An existing pair: a pasted table, further values of its drawing, and the marks of those that disagree.
import { $, $$, on, onClick } from "./dom.js";
import { controls } from "./fields.js";
import { add } from "./pages.js";

on("results", () => {
  const failed = new Set($$("[data-check^=drawing_].fail").map((it) => it.dataset.check.replace("_", ".")));
  for (const it of controls()) it.closest(".field").classList.toggle("differs", failed.has(it.name));
});

const addTyped = () => $("#more").value.trim() && add(`drawing.${$("#more").value.trim()}`);
onClick("#add", addTyped);
document.addEventListener("keydown", ({ target, key }) => key === "Enter" && target.id === "more" && addTyped());
