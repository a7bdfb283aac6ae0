// The plot of verdicts around the present design.
import { $, onClick } from "./dom.js";
import { isCurrent } from "./fields.js";
import { apply } from "./pages.js";
import { follow } from "./views.js";

follow("plot", "plot", (plot, answer) => {
  if (answer.problems) plot.textContent = answer.problems[0][1];
  else plot.innerHTML = answer.html;
});

onClick("rect:not(.none)[data-cell]", (it) =>
  isCurrent() && apply({ ...JSON.parse(it.ownerSVGElement.dataset.held), ...JSON.parse(it.dataset.cell) }));

document.addEventListener("pointerover", ({ target }) => {
  const readout = $("#plot .readout");
  if (readout) readout.textContent = target.dataset?.remark ?? "";
});
