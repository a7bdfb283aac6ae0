// A passing message in the corner, for what belongs to no field.
import { $, onClick } from "./dom.js";

let timer, undo;

/** Show a message, or hide it if the text is empty. With `wayBack` it has a button that calls that. */
export function toast(text, ms = 12000, wayBack = null) {
  $("#toast span").textContent = text;
  $("#toast").hidden = !text;
  $("#undo").hidden = !wayBack;
  undo = wayBack;
  clearTimeout(timer);
  timer = setTimeout(() => ($("#toast").hidden = true), ms);
}

onClick("#undo", () => {
  undo();
  toast("");
});
onClick("#toast", () => getSelection().isCollapsed && toast(""));
document.addEventListener("keydown", ({ key }) => key === "Escape" && toast(""));
