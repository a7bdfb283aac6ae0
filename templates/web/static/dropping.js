// Files come by a drop anywhere on the page, or by the Open button. Either way they are announced as "dropped".
import { $, emit, onClick } from "./dom.js";

let timer;
const hasFiles = (event) => event.dataTransfer.types.includes("Files");

function hold(event) {
  if (!hasFiles(event)) return;
  event.preventDefault();
  document.body.dataset.dragging = "";
  // It fires for as long as a file is held over the page, which is simpler to follow than entering and leaving.
  clearTimeout(timer);
  timer = setTimeout(() => delete document.body.dataset.dragging, 500);
}

function drop(event) {
  if (!hasFiles(event)) return;
  event.preventDefault();
  delete document.body.dataset.dragging;
  emit("dropped", [...event.dataTransfer.files]);
}

export function takeDrops(page) {
  page.addEventListener("dragover", hold);
  page.addEventListener("drop", drop);
}

takeDrops(document);
onClick("#open", () => $("#file").click());
document.addEventListener("change", ({ target }) => {
  if (target.id !== "file") return;
  if (target.files.length) emit("dropped", [...target.files]);
  target.value = "";
});
