import * as is from "../../runtime/checks";
import { TRUE, alias, bool, field, keywordFlag, struct } from "../../term";
import { checkedField } from "./options";
import { defkino } from "./render";

const { def } = defkino("Kino.Markdown", "Markdown as an output.", "text chunk", (kino) => {
  const text = checkedField(kino, "text", is.text);
  return text === undefined ? undefined : { kind: "markdown", text, chunk: field(kino, "chunk") === TRUE };
});

def("new(text, opts \\\\ [])", [is.binary, is.options], "A kino that draws Markdown.", (text, options) =>
  struct(alias("Kino.Markdown"), { text, chunk: bool(keywordFlag(options, "chunk")) }),
);
