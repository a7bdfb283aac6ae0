// All the rows' files as one zip. They are asked for one at a time, so once it is cancelled the server is asked no more.
import { ask, save, turn } from "./server.js";
import { entriesOf, fileName, fromFile, labelOf, openList, say } from "./table-lists.js";
import { judge } from "./table-verdicts.js";
import { zipOf } from "./zip.js";

const CASE_FORMAT = "toml", WITHOUT_SHEET = ["suggest", "identify"];

/** The `formats` that are ticked; the `progress` of a zip being made; and how the last one ended, as its `outcome`. */
export const zipping = { formats: new Set(["pdf", CASE_FORMAT]), progress: null, outcome: null };

export function cancelZip(outcome = null) {
  turn("zip");
  Object.assign(zipping, { progress: null, outcome });
}

/** Make and save the zip of the open list. `formats` are pairs of a format and its word. `show` is told of each step. */
export async function makeZip(formats, show) {
  const list = openList(), lang = document.documentElement.lang, signal = turn("zip");
  const job = { list, lang, signal, formats, room: list.zipBytes, say: (key, values) => say(key, values, { list, lang }) };
  // What is typed from now on is not in this zip, so a row's files and its verdict always agree.
  const rows = list.rows.map((row) => ({ ...row })), packed = [];
  for (const row of rows) {
    Object.assign(zipping, { progress: { done: packed.length, count: rows.length }, outcome: null });
    show();
    packed.push(await pack(row, job));
    if (signal.aborted) return;
  }
  const files = packed.flatMap((it) => it.files), name = `${list.name.replace(/\.\w+$/, "")}.zip`;
  const zip = files.length && (await zipOf([contents(packed, job), ...files], name));
  if (signal.aborted) return;
  if (zip) save(zip);
  const leftOut = packed.flatMap(({ row, reasons }) => reasons.map((reason) => ({ number: row.number, label: labelOf(row), reason })));
  Object.assign(zipping, { progress: null, outcome: { key: zip ? "zipped" : "nothing_zipped", name, count: files.length, leftOut } });
  show();
}

/** Return a row with its standing, its files, and the reasons for those that it lacks. */
async function pack(row, job) {
  if (row.standing?.status === "unknown") delete row.standing;
  const standing = await judge(row, job.signal), files = [], refused = new Map();
  if (standing.status === "error") return { row, standing, files, reasons: [standing.problems.join("; ")] };
  for (const [format, word] of job.formats) {
    const { file, reason } = await fileOf(row, standing, format, job);
    if (file) files.push(file);
    else refused.set(reason, new Set(refused.get(reason)).add(word));
  }
  return { row, standing, files, reasons: [...refused].map(([reason, words]) => `${[...words].join(", ")}: ${reason}`) };
}

async function fileOf(row, standing, format, job) {
  if (WITHOUT_SHEET.includes(standing.status) && format !== CASE_FORMAT) return { reason: job.say("no_sheet") };
  if (job.room < 0) return { reason: job.say("too_large") };
  const { file, problems = [] } = await ask(`table/file/${job.lang}/${format}`, entriesOf(row), job.signal);
  if (!file) return { reason: problems.map(([, text]) => text).join("; ") };
  job.room -= file.size;
  return job.room < 0 ? { reason: job.say("too_large") } : { file: new File([file], fileName(job.list, row, file.name)) };
}

/** The text file that gives each row's verdict and files, and says what was left out. */
function contents(packed, { list, lang, say }) {
  const lines = [list.name, ...list.notes.map((it) => it[lang])];
  if (list.count > list.rows.length) lines.push(say("cut", list));
  for (const { row, standing, files, reasons } of packed) {
    const verdict = say(`status_${standing.status}`), checks = standing.checks.join("; ");
    const details = [
      checks ? `${verdict}: ${checks}` : verdict,
      ...fromFile(row, row.warnings, lang),
      ...standing.warnings,
      ...files.map((it) => it.name),
      ...reasons.map((it) => `${say("left_out")} ${it}`),
    ];
    lines.push("", `${say("row", row)}. ${labelOf(row)}${row.edit ? ` (${say("edited")})` : ""}`, ...details.map((it) => `    ${it}`));
  }
  // With this mark and these line ends, any Notepad reads it.
  return new File([`\ufeff${lines.join("\r\n")}\r\n`], say("contents"));
}
