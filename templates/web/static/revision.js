// Revising a sheet: its next revision in the fields, and a tab with what changes and with the notice.
//
// The case's origin is "revision:ID:NAME". The old sheet's PDF is kept here under that ID, and sent with each request.
import { entries, origin } from "./address.js";
import { $, $$, on, onClick, words } from "./dom.js";
import { download } from "./downloads.js";
import { control, leadTo } from "./fields.js";
import { start } from "./pages.js";
import { showProblems } from "./problems.js";
import { ask } from "./server.js";
import { addTab, follow, showTab } from "./views.js";

const sheets = new Map();

function oldSheet() {
  const [, id, name] = /^revision:(\w+):(.*)$/s.exec(origin()) ?? [];
  return { id, name };
}

function withSheet(pairs, sheet = sheets.get(oldSheet().id)) {
  const body = new FormData();
  for (const [name, text] of pairs) body.append(name, text);
  if (sheet) body.append("file", sheet, "sheet.pdf");
  return body;
}

/** Put the next revision of an opened sheet into the fields. Return the problems, if it cannot be revised. */
export async function beginRevision({ sheet: id, name, alone }, source, signal) {
  const sheet = await source.file(), answer = await ask("revise", withSheet([], sheet), signal);
  if (signal.aborted || answer.problems) return answer.problems;
  sheets.set(id, sheet);
  // Unless its card stands alone, the fields hold only that sheet's own case.
  const pairs = [...answer.entries, ["of", `revision:${id}:${name}`], ["tab", "revision"]];
  if (!(await start(pairs, { kept: !alone }))) return;
  // The last of the entry's fields comes into view too.
  leadTo(control(answer.first.replace(/notice$/, "reason")));
  leadTo(control(answer.first));
}

/** If this is the sheet that a reload has taken from the revision in the fields, take it back, and return true. */
export async function resumeRevision({ sheet: id }, source) {
  if (!id || id !== oldSheet().id || sheets.has(id)) return false;
  sheets.set(id, await source.file());
  $("#revision").dataset.of = "";
  showTab("revision");
  return true;
}

// The notice's own fields are no part of the case. They last as long as the browser's tab, through any reload.

const storageKey = () => `notice ${oldSheet().id}`;
const noticeTexts = () => JSON.parse(sessionStorage.getItem(storageKey())) ?? {};

document.addEventListener("input", ({ target }) => {
  if (!target.matches("#notice input")) return;
  target.setCustomValidity("");
  sessionStorage.setItem(storageKey(), JSON.stringify({ ...noticeTexts(), [target.name]: target.value }));
});

function draw(view, answer) {
  const texts = noticeTexts(), focused = view.contains(document.activeElement) && document.activeElement.id;
  const isOpen = $("details", view)?.open ?? Object.values(texts).some(Boolean);
  view.innerHTML = answer.html ?? "";
  for (const it of $$("[data-old-sheet]", view)) it.textContent = oldSheet().name;
  for (const it of $$("input", view)) it.value = texts[it.name] ?? "";
  $("details", view)?.toggleAttribute("open", isOpen);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function refuseNotice(problems) {
  const [name, text] = problems[0], field = name.startsWith("notice.") && document.getElementById(name);
  if (!field) return showProblems(problems);
  field.closest("details").open = true;
  field.setCustomValidity(text);
  field.reportValidity();
}

on("page", () => oldSheet().id && addTab("revision", words().tab_revision, { ofCase: true }));
follow("revision", "changes", draw, withSheet);
onClick("[data-notice]", (it) =>
  download(it, `notice/${it.dataset.notice}`, withSheet([...entries(), ...Object.entries(noticeTexts())]), refuseNotice));
onClick("#open-again", () => $("#file").click());
