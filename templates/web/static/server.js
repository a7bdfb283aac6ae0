// Asking the server.
import { element, words } from "./dom.js";

const turns = {};

/** Begin a turn in one kind of work. It aborts the turn before, whose answer must then not be shown. */
export function turn(kind) {
  turns[kind]?.abort();
  return (turns[kind] = new AbortController()).signal;
}

/**
 * Return the answer's data, or `{file}` for a download. Whatever went wrong comes back as `problems`: pairs of a field's
 * name and a message.
 */
export async function ask(path, body, signal) {
  if (signal?.aborted) return {};
  try {
    const options = { method: "POST", headers: { "X-Requested-With": "form" }, body, signal };
    const response = await fetch(`${path}?ui=${document.documentElement.lang}`, options);
    const disposition = response.headers.get("Content-Disposition");
    if (!disposition?.startsWith("attachment")) return await response.json();
    return { file: new File([await response.blob()], fileName(disposition)) };
  } catch {
    return { problems: [["", words().offline]] };
  }
}

function fileName(disposition) {
  const encoded = /filename\*=UTF-8''([^;]+)/.exec(disposition);
  return encoded ? decodeURIComponent(encoded[1]) : /filename=(?:"(.*)"|(.*))/.exec(disposition).slice(1).join("");
}

/** Hand a file to the browser to save. */
export function save(file) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
