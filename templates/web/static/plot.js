// The plot of verdicts around the present design. The pointer or the arrow keys choose a cell.
import { $, $$, onClick } from "./dom.js";
import { isCurrent } from "./fields.js";
import { apply } from "./pages.js";
import { follow } from "./views.js";

const cells = () => $$("#plot [data-cell]");
const present = () => cells()[$("#plot svg").dataset.present];

follow("plot", "plot", (plot, answer) => {
  const hadFocus = plot.contains(document.activeElement);
  if (answer.problems) plot.textContent = answer.problems[0][1];
  else plot.innerHTML = answer.html;
  if (hadFocus) $("svg", plot)?.focus({ preventScroll: true });
});

/** Mark a cell, or none, and say what its values give. */
function point(cell) {
  const readout = $("#plot .readout");
  if (!readout) return;
  $("#plot .pointed")?.classList.remove("pointed");
  readout.hidden = !cell;
  if (!cell) return;
  cell.classList.add("pointed");
  for (const it of $$("[data-axis]", readout)) it.textContent = JSON.parse(cell.dataset.cell)[it.dataset.axis];
  $(".remark", readout).textContent = cell.dataset.remark;
}

function take(cell) {
  const isDrawn = $("#plot").getAttribute("aria-busy") === "false";
  if (!isCurrent() || !isDrawn || cell.matches(".none")) return;
  apply({ ...JSON.parse(cell.dataset.cell), ...JSON.parse(cell.ownerSVGElement.dataset.emptied) });
}

onClick("#plot [data-cell]", take);
document.addEventListener("pointerover", ({ target }) => point(target.closest("#plot [data-cell]")));
document.addEventListener("focusout", ({ target }) => target.matches?.("#plot svg") && point(null));

document.addEventListener("keydown", (event) => {
  if (event.altKey || !event.target.matches("#plot svg")) return;
  const all = cells(), cell = $("#plot .pointed") ?? present(), columns = Number(event.target.dataset.columns);
  if (event.key === "Enter") return take(cell);
  const [across, up] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
  if (across === undefined) return;
  event.preventDefault();
  const place = all.indexOf(cell), column = (place % columns) + across;
  point((column >= 0 && column < columns && all[place + across + up * columns]) || cell);
});
