// Showing the open list: its tab, its rows, the making of its zip, and the bar over a row that is in the fields.
import { $, $$, element } from "./dom.js";
import { currentRow, editedRows, entriesOf, fromFile, isStored, labelOf, openList, say, shelved } from "./table-lists.js";
import { standingOf } from "./table-verdicts.js";
import { zipping } from "./table-zip.js";
import { addTab, removeTab, tab } from "./views.js";

export const TAB = "table";

const STATUSES = ["fail", "error", "warn", "pass", "unknown", "waiting"];
const TONES = { pass: "pass", warn: "warn", fail: "fail", error: "fail" };
const MARKS = { pass: "pass", warn: "warn", fail: "fail", error: "warn" };

/** The empty parts of table.html in the page's language, and the columns of inputs that the rows on screen have. */
let parts, columns = [];

const part = (selector) => $(selector, parts).cloneNode(true);
const line = (text, className = "") => element("li", { textContent: text, className });
const statusOf = (row) => standingOf(row)?.status ?? "waiting";
const toneOf = (status) => TONES[status] ?? "none";

/** A drawing's value may stand in for an input. */
const inputOf = (entries, name) => entries.get(name) ?? entries.get(`drawing.${name}`) ?? "";

/** Show the open list on a page that has just come, or in place of another list. */
export function showList() {
  const list = openList();
  $("#row-bar")?.remove();
  if (!list) return removeTab(TAB);
  parts = element("template", { innerHTML: list.looks[document.documentElement.lang].html }).content;
  const panel = addTab(TAB, "");
  panel.setAttribute("aria-labelledby", `tab-${TAB}`);
  panel.replaceChildren(part(".list"));
  $("h2", panel).textContent = list.name;
  for (const box of $$(".formats input", panel)) box.checked = zipping.formats.has(box.value);
  if (currentRow()) $("main > .bar").after(part("#row-bar"));
  showBar();
  showZipping();
  showRows();
}

/** Draw all the rows. That is left until the tab is in view, so a long list does not slow the other tabs. */
export function showRows() {
  const list = openList();
  if (!list || tab() !== TAB) return;
  const all = list.rows.map(entriesOf), table = $(".list table"), heads = $("thead tr", part(".list"));
  columns = list.columns.filter(([name]) => all.some((entries) => inputOf(entries, name)));
  heads.lastElementChild.before(...columns.map(([, symbol]) => element("th", { scope: "col", className: "input", innerHTML: symbol })));
  table.tHead.replaceChildren(heads);
  table.replaceChildren(table.tHead, ...list.rows.map(drawnRow));
  showCounts();
  showNotes();
}

/** Bring one row up to date. */
export function showRow(row) {
  const old = openList()?.rows.includes(row) && tab() === TAB && $(`#row-${row.number}`);
  if (!old) return;
  const hasColumn = ([name]) => columns.some(([shown]) => shown === name) || !inputOf(entriesOf(row), name);
  if (!openList().columns.every(hasColumn)) return showRows();
  // The row's own cells stay, so that neither the focus nor a click is lost when its verdict comes.
  fillRow(old, row);
  showCounts();
}

function drawnRow(row) {
  const body = part(".list-row");
  body.id = `row-${row.number}`;
  $(".number", body).textContent = row.number;
  $(".number", body).title = row.source;
  $(".standing", body).before(...columns.map(() => element("td", { className: "input" })));
  $(".said", body).lastElementChild.colSpan = columns.length + 2;
  if (row.entries) body.dataset.row = row.number;
  else $("button", body).disabled = true;
  if (row === currentRow()) body.setAttribute("aria-current", true);
  fillRow(body, row);
  return body;
}

function fillRow(body, row) {
  const entries = entriesOf(row), standing = standingOf(row), status = statusOf(row), label = labelOf(row);
  body.className = `list-row ${toneOf(status)}`;
  body.dataset.status = status;
  $("button", body).textContent = label;
  $("th small", body).textContent = [entries.get("title"), row.name, row.problems.length && row.source].find((it) => it && it !== label) ?? "";
  $(".edited", body).hidden = !row.edit;
  $$(".input", body).forEach((cell, index) => (cell.textContent = inputOf(entries, columns[index][0])));
  $(".standing use", body).setAttribute("href", `#i-${MARKS[status] ?? "skipped"}`);
  $(".standing b", body).textContent = say(`status_${status}`);
  const checks = standing?.checks.join("; ") ?? "";
  Object.assign($(".standing small", body), { textContent: checks, title: checks });
  const lines = [
    ...(standing?.problems ?? []).map((it) => line(it, "fail")),
    ...[...fromFile(row, row.warnings), ...(standing?.warnings ?? [])].map((it) => line(it, "warn")),
  ];
  if (!row.entries) lines.push(line(say("only_in_file"), "none"));
  $(".said ul", body).replaceChildren(...lines);
  $(".said", body).hidden = !lines.length;
}

function showCounts() {
  const count = (selector) => $$(`.list ${selector}`).length;
  const counts = STATUSES.map((it) => [say(`status_${it}`).replace("…", ""), toneOf(it), count(`[data-status=${it}]`)]);
  counts.push([say("edited_rows"), "edited", editedRows(openList()).length]);
  $(".list .counts").replaceChildren(...counts.filter(([, , number]) => number).map(([word, tone, number]) => line(`${word}: ${number}`, tone)));
}

function showNotes() {
  const list = openList(), lines = list.notes.map((it) => line(it[document.documentElement.lang], "warn"));
  if (list.count > list.rows.length) lines.unshift(line(say("cut", list), "warn"));
  if (!isStored()) lines.push(line(say("not_stored"), "warn"));
  for (const earlier of shelved()) {
    const note = line(say("shelved", { name: earlier.name, count: editedRows(earlier).length }), "none");
    note.append(" ", element("button", { type: "button", className: "plain bring-back", value: earlier.id, textContent: say("bring_back") }));
    lines.push(note);
  }
  $(".list-notes").replaceChildren(...lines);
}

/** Say which row is in the fields. */
export function showBar() {
  const bar = $("#row-bar"), row = currentRow();
  if (!bar || !row) return;
  const list = openList(), warnings = fromFile(row, row.warnings);
  $("#row-place").textContent = say("row_of", { number: row.number, count: list.rows.length });
  $(".which", bar).textContent = `${labelOf(row)} · ${list.name}`;
  $(".edited", bar).hidden = $("#row-restore").hidden = !row.edit;
  $("#row-previous").setAttribute("aria-disabled", !neighbour(-1));
  $("#row-next").setAttribute("aria-disabled", !neighbour(1));
  $("ul", bar).replaceChildren(...[...warnings, ...(isStored() ? [] : [say("not_stored")])].map((it) => line(it, "warn")));
}

/** The nearest row that can be opened, before the one in the fields or after it. */
export function neighbour(direction) {
  const rows = openList().rows.filter((it) => it.entries);
  return rows[rows.indexOf(currentRow()) + direction];
}

/** Show how far the zip is, or how it ended. The tab's label shows it too, since the user may be working in another. */
export function showZipping() {
  const { progress, outcome } = zipping, hadFocus = document.activeElement.matches("#zip, #zip-cancel");
  const share = progress ? ` · ZIP ${Math.floor((100 * progress.done) / progress.count)}%` : "";
  addTab(TAB, `${say("list")} (${openList().rows.length})${share}`);
  $(".list .zip").hidden = Boolean(progress);
  $(".list .zipping").hidden = !progress;
  if (hadFocus) $(progress ? "#zip-cancel" : "#zip").focus();
  if (progress) {
    Object.assign($(".list progress"), { max: progress.count, value: progress.done });
    $("#zip-progress").textContent = say("progress", progress);
  }
  const lines = outcome ? [line(say(outcome.key, outcome))] : [];
  if (outcome?.leftOut?.length) {
    lines[0].append(` ${say("left_out")}`);
    lines.push(...outcome.leftOut.map((it) => line(`${say("row", it)}, ${it.label} — ${it.reason}`, "fail")));
  }
  $(".list .zipped").replaceChildren(...lines);
}
