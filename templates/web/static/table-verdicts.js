// The verdicts of a list's rows: asked for one at a time, and never while the user types.
import { on, pause } from "./dom.js";
import { ask } from "./server.js";
import { currentRow, entriesOf, fromFile, openList } from "./table-lists.js";

/** In ms: the pause in typing before the list goes on. */
const QUIET = 500;

let lastEdit = -Infinity, isRunning = false;
on("edited", () => (lastEdit = performance.now()));

const question = (row) => `${document.documentElement.lang} ${entriesOf(row)}`;

/** What the row's present entries come to, or null until that is known. */
export function standingOf(row, lang = document.documentElement.lang) {
  const known = { checks: [], problems: [], warnings: [] };
  if (row.problems.length && !row.edit) return { ...known, status: "error", problems: fromFile(row, row.problems, lang) };
  return row.standing?.question === question(row) ? { ...known, ...row.standing } : null;
}

/** Return a row's standing, asking the server for it if need be. */
export async function judge(row, signal) {
  if (standingOf(row)) return standingOf(row);
  const asked = question(row), { standing, problems = [] } = await ask("table/verdict", entriesOf(row), signal);
  const found = standing ?? { status: "unknown", checks: [], problems: problems.map(([, text]) => text), warnings: [] };
  if (!signal?.aborted) row.standing = { ...found, question: asked };
  return found;
}

/** Forget the verdicts that the server failed to give, so that they are asked for again. */
export function retryVerdicts() {
  for (const row of openList()?.rows ?? []) if (row.standing?.status === "unknown") delete row.standing;
}

/** Find every verdict that the open list lacks, and call `show` with each row. */
export async function fillVerdicts(show) {
  if (isRunning) return;
  isRunning = true;
  const next = () => [currentRow(), ...(openList()?.rows ?? [])].find((row) => row && !standingOf(row));
  try {
    for (let row = next(); row; row = next()) {
      if (performance.now() - lastEdit < QUIET) {
        await pause(QUIET / 4);
      } else {
        await judge(row);
        show(row);
      }
    }
  } finally {
    isRunning = false;
  }
}
