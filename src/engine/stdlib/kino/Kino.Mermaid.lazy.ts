import * as is from "../../runtime/checks";
import { FALSE, NIL, alias, bool, field, keywordFlag, struct } from "../../term";
import { checkedField, option } from "./options";
import { defkino } from "./render";

const { def } = defkino(
  "Kino.Mermaid",
  "A Mermaid diagram as an output.",
  "diagram caption download",
  (kino) => {
    const [text, caption] = ["diagram", "caption"].map((name) => checkedField(kino, name, is.text));
    return text === undefined
      ? undefined
      : { kind: "mermaid", text, caption, download: field(kino, "download") !== FALSE };
  },
);

def(
  "new(diagram, opts \\\\ [])",
  [is.binary, is.options],
  "A kino that draws a Mermaid diagram.",
  (diagram, options) =>
    struct(alias("Kino.Mermaid"), {
      diagram,
      caption: option(options, "caption", is.binary, "a string") ?? NIL,
      download: bool(keywordFlag(options, "download", true)),
    }),
);
