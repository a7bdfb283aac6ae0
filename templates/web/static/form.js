// The form's script starts here. The fields are the only state: the address copies them, and the server draws all else
// from them. Each module has one job, and hears of the others' work through the events that dom.js lists.
import "./downloads.js";
import "./drawings.js";
import "./existing.js";
import "./opening.js";
import "./pins.js";
import "./plot.js";
import "./results.js";
import "./revision.js";
import "./sheet.js";
import "./table.js";
import { begin } from "./pages.js";

begin();
