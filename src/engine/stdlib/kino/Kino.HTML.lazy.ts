import * as is from "../../runtime/checks";
import { alias, struct } from "../../term";
import { checkedField } from "./options";
import { defkino } from "./render";

const { def } = defkino("Kino.HTML", "HTML as an output.", "html", (kino) => {
  const text = checkedField(kino, "html", is.text);
  return text === undefined ? undefined : { kind: "html", text };
});

def("new(html)", [is.binary], "A kino that draws HTML, without its scripts and style sheets.", (html) =>
  struct(alias("Kino.HTML"), { html }),
);
