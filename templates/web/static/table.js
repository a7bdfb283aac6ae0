// A spreadsheet that stays open as a list: opening it, moving between its rows, and keeping each edit with its row.
import { entries } from "./address.js";
import { $, $$, on, onClick, words } from "./dom.js";
import { controls } from "./fields.js";
import { start } from "./pages.js";
import { ask, turn } from "./server.js";
import { currentRow, editedRows, entriesOf, fileName, hasEdits, newList, openList, originOf, say, setEntries, setOpen, shelved } from "./table-lists.js";
import { fillVerdicts, retryVerdicts } from "./table-verdicts.js";
import { TAB, neighbour, showBar, showList, showRow, showRows, showZipping } from "./table-view.js";
import { cancelZip, makeZip, zipping } from "./table-zip.js";
import { toast } from "./toast.js";
import { showTab, tab } from "./views.js";

/** In ms: how long a message offers a way back. */
const WAY_BACK = 30000;

async function openFile({ file, standard }) {
  const signal = turn("list"), body = new FormData();
  body.append("file", file);
  body.append("standard", standard ?? "");
  toast(words().opening, 120000);
  const answer = await ask("table/open", body, signal);
  if (signal.aborted) return;
  toast((answer.problems ?? []).map(([, text]) => text).join("\n"), WAY_BACK);
  if (!answer.problems) replaceList(newList(answer));
}

/** Show this list, or none, in place of the open one. */
function replaceList(list) {
  const old = openList();
  cancelZip();
  setOpen(list);
  refresh();
  if (list) toList();
  else $("#output").focus();
  if (old && (!list || editedRows(old).length)) toast(say("closed", old, { list: old }), WAY_BACK, () => replaceList(old));
}

/** The fields are the row, however they came to hold what they do: by typing, by a button, by Back or by a reload. */
function keepEdit() {
  const row = currentRow();
  return row && setEntries(row, entries());
}

function refresh() {
  keepEdit();
  showList();
  fillVerdicts(showRow);
}

function toList() {
  showTab(TAB);
  ($(".list [aria-current] button") ?? $(".list-row button:enabled") ?? $("#list-close")).focus();
}

/** Put a row into the fields. What they held is safe if it was a row too. */
function openRow(row, texts = entriesOf(row), view = []) {
  return start([...texts, ["of", originOf(row)], ...view], { kept: Boolean(currentRow()) });
}

async function pick(row) {
  if (row === currentRow()) showTab("results");
  else if (!(await openRow(row, entriesOf(row), [["tab", "results"]]))) return;
  $("#output").scrollTop = 0;
  controls()[0].focus();
}

async function step(button, direction) {
  const row = neighbour(direction);
  if (row && (await openRow(row))) $(`#${button.id}`)?.focus();
}

async function restore() {
  const row = currentRow(), edited = entriesOf(row);
  if (!(await openRow(row, row.entries))) return;
  toast(say("restored"), WAY_BACK, () => openList()?.rows.includes(row) && openRow(row, edited));
}

function zip() {
  const formats = $$(".list .formats :checked").flatMap((it) => it.value.split(" ").map((format) => [format, it.labels[0].textContent]));
  if (formats.length) return makeZip(formats, showZipping);
  zipping.outcome = { key: "no_format" };
  showZipping();
}

on("table", openFile);
on("dropped", () => {
  // What comes of this file is to be seen, and not the list of an earlier one.
  turn("list");
  if (tab() === TAB) showTab("results");
});
on("page", refresh);
on("edited", () => {
  // The list says nothing of a case that is none of its rows.
  if (tab() === TAB && !currentRow()) showTab("results");
  if (!keepEdit()) return;
  showBar();
  showRow(currentRow());
  fillVerdicts(showRow);
});
on("tab", (key) => {
  if (key !== TAB) return;
  retryVerdicts();
  showRows();
  fillVerdicts(showRow);
});
on("download", (naming) => {
  const list = openList(), row = currentRow();
  if (row) naming.rename = (name) => fileName(list, row, name);
});

onClick(".list [data-row]", (it, { target }) => {
  // A drag that selects a row's text ends in a click too.
  if (target.matches("button") || getSelection().isCollapsed) pick(openList().rows[it.dataset.row - 1]);
});
onClick("#row-previous", (it) => step(it, -1));
onClick("#row-next", (it) => step(it, 1));
onClick("#row-restore", restore);
onClick("#row-list", toList);
onClick("#list-close", () => replaceList(null));
onClick(".list .bring-back", (it) => replaceList(shelved().find(({ id }) => id === it.value)));
onClick("#zip", zip);
onClick("#zip-cancel", () => {
  cancelZip({ key: "cancelled" });
  showZipping();
});

// The edits are kept only by this tab of the browser.
addEventListener("beforeunload", (event) => hasEdits() && event.preventDefault());

document.addEventListener("change", ({ target }) => {
  if (target.matches(".list .formats input")) zipping.formats[target.checked ? "add" : "delete"](target.value);
});

document.addEventListener("keydown", (event) => {
  const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!direction || !event.target.matches(".list-row button")) return;
  event.preventDefault();
  const buttons = $$(".list-row button:enabled");
  buttons[buttons.indexOf(event.target) + direction]?.focus();
});
