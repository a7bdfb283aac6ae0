// An existing pair's table of values: moving in it, adding a row, and marking what was found of each value.
import { entries } from "./address.js";
import { $, $$, on, onClick } from "./dom.js";
import { control, leadTo } from "./fields.js";
import { go, remove } from "./pages.js";
import "./pasting.js";
import { showProblems } from "./problems.js";
import { ask, turn } from "./server.js";

function clearMarks() {
  for (const field of $$(".values .field[data-status]")) {
    delete field.dataset.status;
    for (const it of $$(".sign, .finding", field)) it.replaceChildren();
    $(".box", field).removeAttribute("title");
  }
}

on("results", () => {
  clearMarks();
  for (const line of $$("#results [data-about]")) {
    const { about, status, word } = line.dataset, field = control(about)?.closest(".values .field");
    if (!field) continue;
    field.dataset.status = status;
    $(".box", field).title = word;
    const icon = $(`#results .drawn h4 .icon.${status}`);
    if (icon) $(".sign", field).append(icon.cloneNode(true));
    $(".finding", field).append(...($(".finding", line)?.cloneNode(true).childNodes ?? []));
  }
});

/** A missing input is asked for in its cell of the table, and so is the tolerance that was typed after a value. */
function atCell([name, text]) {
  const id = name.replace(/^tolerance\./, "");
  return [[name, `drawing.${id}`, `measured.${id}`].find(control) ?? name, text];
}

on("problems", (problems) => {
  clearMarks();
  if ($(".values")) showProblems(problems.map(atCell));
});

async function addRow() {
  const input = $("#more"), asked = entries(), signal = turn("row");
  if (!input.value.trim()) return input.focus();
  asked.set("text", input.value);
  const { names, problems } = await ask(`row/${input.dataset.table}`, asked, signal);
  if (signal.aborted) return;
  $("#more-error").textContent = problems?.[0][1] ?? "";
  if (problems) return;
  // The row may be there already, with an input of the case in its cell.
  const cellOf = (name) => [name, name.split(".")[1]].map(control).find((it) => it?.closest(".values"));
  const absent = names.filter((name) => !cellOf(name));
  if (absent.length && !(await go(Object.fromEntries(absent.map((name) => [name, ""]))))) return;
  $("#more").value = "";
  const cells = names.map(cellOf).filter(Boolean);
  if (cells.length) leadTo(cells.find((it) => !it.value) ?? cells[0]);
}

/** Enter goes down a column, as in a spreadsheet, so that one gear's drawing is typed with no stops at the other's cells. */
let column = ".one";

function goDown(input) {
  const cell = input.closest(".field");
  if (!cell.matches(".both")) column = cell.matches(".one") ? ".one" : ".two";
  const cells = $$(`.values .field:is(${column}, .both)`), next = cells[cells.indexOf(cell) + 1];
  (next ? $("[name]", next) : $("#more")).focus();
}

onClick("#add", addRow);
onClick("[data-remove]", (it) => {
  const names = JSON.parse(it.dataset.remove), ids = names.map((name) => name.split(".").at(-1));
  remove([...names, ...ids.flatMap((id) => [`tolerance.${id}`, `rounding.${id}`])]);
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  if (event.target.id === "more") addRow();
  if (event.target.matches(".values .field [name]")) {
    event.preventDefault();
    goDown(event.target);
  }
});
