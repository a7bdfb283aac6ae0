// The full sheet, in a frame of its own.
import { takeDrops } from "./dropping.js";
import { follow } from "./views.js";

/** In px: the sheet with a margin around it. A narrower frame shrinks it. */
const SHEET_WIDTH = 1040;

follow("sheet", "sheet", (frame, answer) => {
  const root = new DOMParser().parseFromString(answer.html ?? "", "text/html").documentElement;
  // The document is changed in place: loading another would flicker, lose the reader's place and add to the history.
  const place = () => {
    const top = frame.contentWindow.scrollY;
    frame.contentDocument.documentElement.replaceWith(root);
    root.style.zoom = Math.min(1, frame.clientWidth / SHEET_WIDTH);
    frame.contentWindow.scrollTo(0, top);
    takeDrops(frame.contentDocument);
    root.addEventListener("click", followLink);
  };
  if (frame.contentDocument.URL === "about:srcdoc" && frame.contentDocument.readyState === "complete") place();
  else frame.addEventListener("load", place, { once: true });
});

/** The frame takes even a link within the sheet for one to the form's own address, which it may not show. */
function followLink(event) {
  const link = event.target.closest("a[href]");
  if (!link) return;
  event.preventDefault();
  const href = link.getAttribute("href");
  if (!href.startsWith("#")) return;
  const sheet = link.ownerDocument, target = sheet.getElementById(decodeURIComponent(href.slice(1)));
  target?.scrollIntoView();
}
