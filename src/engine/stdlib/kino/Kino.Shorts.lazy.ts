import { type Answer, callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import type { Term } from "../../term";

const { def } = library("Kino.Shorts", "Short names for Kino's outputs and inputs, to import.");

/** `parameters` ends in `opts` if that may be left out. */
function forward(name: string, parameters: string, doc: string, body: (...args: Term[]) => Answer): void {
  const checks = parameters.split(", ").map((parameter) => (parameter === "opts" ? is.options : is.term));
  def(`${name}(${parameters.replace("opts", "opts \\\\ []")})`, checks, doc, body);
}

for (const [name, module, target, parameters] of [
  ["markdown", "Markdown", "new", "markdown, opts"],
  ["text", "Text", "new", "text, opts"],
  ["html", "HTML", "new", "html"],
  ["mermaid", "Mermaid", "new", "diagram, opts"],
  ["tree", "Tree", "new", "data"],
  ["frame", "Frame", "new", "opts"],
  ["data_table", "DataTable", "new", "tabular, opts"],
  ["image", "Image", "new", "content, type"],
  ["audio", "Audio", "new", "content, type, opts"],
  ["video", "Video", "new", "content, type, opts"],
  ["download", "Download", "new", "content_fun, opts"],
  ["grid", "Layout", "grid", "terms, opts"],
  ["tabs", "Layout", "tabs", "tabs"],
])
  forward(name, parameters, `Short for \`Kino.${module}.${target}\`.`, (...args) =>
    callRemote(`Kino.${module}`, target, ...args),
  );

const KINDS =
  "text textarea password number url select checkbox range color date utc_time utc_datetime audio file image";

for (const kind of KINDS.split(" "))
  forward(
    `read_${kind}`,
    kind === "select" ? "label, options, opts" : "label, opts",
    `Renders a \`Kino.Input.${kind}\`, and returns its value.`,
    function* (...args) {
      return yield callRemote(
        "Kino.Input",
        "read",
        yield callRemote("Kino", "render", yield callRemote("Kino.Input", kind, ...args)),
      );
    },
  );
