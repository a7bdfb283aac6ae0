// A sheet or a drawing, shown in a frame of its own so that its styles and the form's do not meet.
import { takeDrops } from "./dropping.js";

/** Put a page of HTML into a frame. `fit` then gets its root, to scale it, and again when the frame changes size. */
export function showInFrame(frame, html, fit) {
  const root = new DOMParser().parseFromString(html, "text/html").documentElement;
  // The document is changed in place: loading another would flicker, lose the reader's place and add to the history.
  const place = () => {
    const { scrollX, scrollY } = frame.contentWindow;
    frame.contentDocument.documentElement.replaceWith(root);
    frame.contentWindow.onresize = () => fit(root);
    fit(root);
    frame.contentWindow.scrollTo(scrollX, scrollY);
    takeDrops(frame.contentDocument);
    root.addEventListener("click", followLink);
  };
  if (frame.contentDocument.URL === "about:srcdoc" && frame.contentDocument.readyState === "complete") place();
  else frame.addEventListener("load", place, { once: true });
}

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
