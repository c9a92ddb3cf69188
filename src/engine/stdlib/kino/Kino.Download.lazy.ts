import * as is from "../../runtime/checks";
import { alias, struct } from "../../term";
import { Download } from "./download";
import { holding, option } from "./options";
import { defkino } from "./render";

const { def } = defkino("Kino.Download", "A button that saves a file.", "ref", (kino) =>
  holding(Download).accept(kino)?.output(),
);

def(
  "new(content_fun, opts \\\\ [])",
  [is.fun(0), is.options],
  "A button that saves what the function returns, under a `:filename`.",
  (make, options) => {
    const filename = option(options, "filename", is.text, "a string") ?? "download";
    const label = option(options, "label", is.text, "a string") ?? filename;
    return struct(alias("Kino.Download"), { ref: new Download(make, filename, label) });
  },
);
