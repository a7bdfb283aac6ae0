// The results: asked for after each edit, and stale whenever the fields are refused.
import { entries } from "./address.js";
import { $, $$, emit, flash, isStill, on, pause } from "./dom.js";
import { isBlank, showChosen } from "./fields.js";
import { showProblems } from "./problems.js";
import { ask, turn } from "./server.js";

/** In ms: the pause in typing before the server is asked for results or for a table of pairs, and before an error is shown. */
const TYPING_PAUSE = 40, TABLE_PAUSE = 300, ERROR_PAUSE = 450;

/** The warnings of the fields, which a view's own problems replace for as long as it is in view. */
let warnings = [];

async function update(wasTyped) {
  const signal = turn("results"), { dataset } = document.body;
  if (isBlank()) {
    delete dataset.waiting;
    setState("empty");
    showChosen({}, "");
    return showProblems([]);
  }
  dataset.waiting = "";
  if (wasTyped) await pause(dataset.answer === "results" ? TYPING_PAUSE : TABLE_PAUSE);
  const asked = entries(), answer = await ask(dataset.answer, asked, signal);
  // A number on its way to being typed is often out of range, and must not flash an error.
  if (answer.problems && wasTyped) await pause(ERROR_PAUSE);
  if (signal.aborted) return;
  delete dataset.waiting;
  if (answer.problems) {
    setState(dataset.state === "empty" ? "empty" : "stale");
    showProblems(answer.problems);
    return emit("problems", answer.problems);
  }
  warnings = answer.warnings ?? [];
  setState("good");
  showResults(answer.html);
  showChosen(answer.chosen, asked);
  showProblems([], warnings);
  emit("results", { ...answer, wasTyped });
}

/** "empty" is before any result, "good" while the results are the fields' own, and "stale" while the fields are refused. */
function setState(state) {
  document.body.dataset.state = state;
  for (const button of $$("[data-download]")) button.setAttribute("aria-disabled", state !== "good");
}

const leftSize = new ResizeObserver(([{ contentRect }]) => {
  document.documentElement.style.setProperty("--left-height", `${contentRect.height}px`);
});

function showResults(html) {
  const results = $("#results"), plot = $("#plot"), focused = document.activeElement;
  const values = new Map($$("[data-value]", results).map((it) => [it.dataset.value, it.textContent]));
  const dots = new Map($$(".dot", results).map((it) => [it.closest("[data-check]").dataset.check, it.style.left]));
  const hadFocus = results.contains(focused);
  results.innerHTML = html;
  if (plot) $("#plot")?.replaceWith(plot);
  leftSize.disconnect();
  if ($(".left")) leftSize.observe($(".left"));
  if (hadFocus) (focused.isConnected ? focused : $("#output")).focus({ preventScroll: true });
  const verdict = $("h2", results).textContent;
  if ($("#spoken").textContent !== verdict) $("#spoken").textContent = verdict;
  for (const cell of $$("[data-value]", results)) {
    if ((values.get(cell.dataset.value) ?? cell.textContent) !== cell.textContent) flash(cell);
  }
  if (isStill()) return;
  for (const dot of $$(".dot", results)) {
    const from = dots.get(dot.closest("[data-check]").dataset.check) ?? dot.style.left;
    if (from !== dot.style.left) dot.animate({ left: [from, dot.style.left] }, { duration: 200, easing: "ease-out" });
  }
}

on("edited", update);
on("page", () => update(false));
on("tab", () => document.body.dataset.state === "good" && showProblems([], warnings));
