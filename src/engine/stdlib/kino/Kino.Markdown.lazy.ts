import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { FALSE, NIL, TRUE, alias, field, keywordFlag, struct } from "../../term";
import { defrender } from "./render";

const { def, defstruct } = library("Kino.Markdown", "Markdown as an output.");

defstruct({ text: NIL, chunk: NIL });

def("new(text, opts \\\\ [])", [is.binary, is.options], "A kino that draws Markdown.", (text, options) =>
  struct(alias("Kino.Markdown"), { text, chunk: keywordFlag(options, "chunk") ? TRUE : FALSE }),
);

defrender("Kino.Markdown", (kino) => {
  const text = is.text.accept(field(kino, "text") ?? NIL);
  return text === undefined ? undefined : { kind: "markdown", text, chunk: field(kino, "chunk") === TRUE };
});
