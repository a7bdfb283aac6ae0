// A file that is opened: its case goes into the fields, and a card says what was found in it.
//
// Until the case is in the fields, the card stands alone: the results of what the fields had would pass for the file's.
import { amend, entries, origin } from "./address.js";
import { $, $$, element, emit, on, onClick, words } from "./dom.js";
import { start } from "./pages.js";
import { beginRevision, resumeRevision } from "./revision.js";
import { ask, turn } from "./server.js";

/**
 * The file whose card is shown: its `source`, the server's `answer` once there is one and the `lang` of that, whether
 * the card stands `alone`, and the `fields` that it is shown beside.
 */
let shown = null;

const language = () => document.documentElement.lang;

/** Open a source: its `name`, a function `read(signal)` that gives the server's answer, and `file()` that gives the file. */
async function openSource(source) {
  const signal = turn("file"), lang = language();
  turn("page");
  show({ source, alone: true });
  const answer = await source.read(signal);
  if (signal.aborted) return;
  if (answer.table) {
    close();
    return emit("table", { file: source.file(), standard: source.standard });
  }
  shown.isStarting = true;
  const isResumed = await resumeRevision(answer, source);
  const came = isResumed || (answer.entries && !answer.alone && (await startCase(answer.entries)));
  if (signal.aborted) return;
  if (isResumed || (came && !answer.html)) return close();
  show({ source, answer, lang, alone: !came });
  $("#opened section")?.focus();
  reword();
}

async function startCase(pairs) {
  // A tab that does not show the case would hide the file's results.
  const came = await start($("#output > .of-case:not([hidden])") ? pairs : [...pairs, ["tab", "results"]]);
  if (came) $("#case").scrollTop = $("#output").scrollTop = 0;
  return came;
}

function show(state) {
  shown = state && { ...state, fields: String(entries()) };
  const { source, answer, alone } = shown ?? {}, holder = $("#opened");
  const isCard = Boolean(shown && (answer?.html || !answer?.entries));
  holder.classList.toggle("alone", isCard && alone);
  if (!isCard) holder.replaceChildren();
  else if (answer?.html) holder.innerHTML = answer.html;
  else holder.replaceChildren(plainCard(source.name, answer?.problems));
  const format = new Intl.DateTimeFormat(language() === "ru" ? "ru" : "en-GB", { dateStyle: "long", timeStyle: "short" });
  for (const time of $$("time", holder)) [time.title, time.textContent] = [time.textContent, format.format(new Date(time.dateTime))];
}

/** The card of a file that is still opening, or that was refused with these problems. */
function plainCard(name, problems) {
  const card = element("section", { className: `card opened plain-card ${problems ? "fail" : "none"}`, tabIndex: -1 });
  const cross = '<svg class="icon" aria-hidden="true"><use href="#i-fail"/></svg>';
  card.innerHTML = `<span class="mark">${problems ? cross : ""}</span><div class="head"><h2></h2><p role="status"></p></div>
    <button type="button" class="quiet" id="close">${cross}</button>`;
  card.setAttribute("aria-busy", !problems);
  $("h2", card).textContent = name;
  $("p", card).textContent = problems ? problems.map(([, text]) => text.replace(`${name}: `, "")).join("\n") : words().opening;
  $("#close", card).title = $("#close", card).ariaLabel = words().close;
  return card;
}

function close() {
  turn("file");
  show(null);
}

/** Ask for the card again if the page's language has changed. */
async function reword() {
  if (!shown.answer || shown.lang === language()) return;
  const signal = turn("file"), lang = language(), answer = await shown.source.read(signal);
  if (!signal.aborted && shown && (shown.alone || !answer.problems)) show({ ...shown, answer, lang });
}

/** A browser stops reading a file that changes on the disk, as a sheet does when its revision is saved over it. */
const copyOf = async (file) => new File([await file.arrayBuffer().catch(() => "")], file.name);

function dropped(files) {
  const { accept, dataset } = $("#file"), standard = entries().get("standard") ?? "";
  const endings = files.map((it) => /\.[^.]{1,10}$/.exec(it.name.toLowerCase())?.[0] ?? "");
  let copies;

  async function read(signal) {
    // Nothing else is sent, so a key that is dropped by mistake stays on this computer.
    if (!endings.every((it) => accept.split(",").includes(it))) {
      return ask("advice", new URLSearchParams(endings.slice(0, 20).map((it) => ["ending", it])), signal);
    }
    if (files.reduce((sum, it) => sum + it.size, 0) > dataset.most) return { problems: [["", words().size]] };
    copies ??= await Promise.all(files.map(copyOf));
    const body = new FormData();
    for (const file of copies) body.append("file", file);
    body.append("standard", standard);
    return ask("open", body, signal);
  }

  const name = files.slice(0, 5).map((it) => it.name).join(", ") + (files.length > 5 ? ", …" : "");
  return { name, read, standard, file: () => copies[endings.indexOf(".pdf")] ?? copies[0] };
}

function archived(number) {
  const file = () => fetch(`archive/${number}/0`).then((it) => it.blob()).catch(() => new Blob());
  return { name: words().archive, read: (signal) => ask(`archive/${number}`, null, signal), file };
}

on("dropped", (files) => files.length && openSource(dropped(files)));

// What the card says is true of the file, and no longer of the form. A file that is still opening will replace the fields.
on("edited", () => {
  if (shown?.answer) close();
  else if (shown) shown.fields = String(entries());
});

on("page", () => {
  // The archive's page asks for a document so. The address forgets that, or Back would open it again.
  const number = /^archive:(\d+)$/.exec(origin())?.[1];
  if (number) {
    $("#case > [name=of]").value = "";
    amend();
    return openSource(archived(number));
  }
  if (!shown) return;
  if (shown.fields === String(entries())) {
    show(shown);
    reword();
  } else if (!shown.isStarting) close();
});

onClick("#close", () => {
  close();
  $("#output").focus();
});
onClick("#open-anyway", async () => (await startCase(shown.answer.entries)) && close());
onClick("#revise", async (button) => {
  const { source, answer, alone } = shown, signal = turn("file");
  button.setAttribute("aria-busy", "true");
  const problems = await beginRevision({ ...answer, alone }, source, signal);
  button.removeAttribute("aria-busy");
  if (signal.aborted) return;
  if (problems) show({ source, answer: { problems }, lang: language(), alone: true });
  else close();
});
