import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Recursion, complete, each } from "../../syntax";
import {
  EMPTY,
  NIL,
  type Term,
  binary,
  isBinary,
  isCodePoint,
  isList,
  list,
  textOf,
  tuple,
  tupleItems,
  unroll,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import {
  FORMATTER,
  compileTemplate,
  dateText,
  fillTemplate,
  formatterFrom,
  timeText,
  truncated,
} from "./logger/format";

const { def, defstruct } = library(
  "Logger.Formatter",
  "Lays out log messages, by a template such as `$level: $message`.",
);

defstruct({ template: NIL, truncate: NIL, metadata: NIL, colors: NIL, "utc_log?": NIL });

def(
  "new(options \\\\ [])",
  [is.options],
  "A formatter, as `{module, config}`. Takes `:format`, `:metadata`, `:colors` and `:truncate`.",
  (options) => tuple(FORMATTER, formatterFrom(options)),
);
def(
  "compile(pattern_or_function)",
  [is.term],
  "A template, split into its texts and its fields.",
  compileTemplate,
);
def(
  "format(pattern_or_function, level, message, timestamp, metadata)",
  [is.term, is.atom, is.term, is.term, is.list],
  "Fills in a compiled template.",
  fillTemplate,
);

const ofSize = (size: number): is.Check<readonly Term[]> => is.check("", (term) => tupleItems(term, size));

def("format_date(date)", [ofSize(3)], "`{year, month, day}` as a log shows it.", (date) =>
  binary(dateText(date)),
);
def("format_time(time)", [ofSize(4)], "`{hour, minute, second, millisecond}` as a log shows it.", (time) =>
  binary(timeText(time)),
);
def(
  "truncate(chardata, size)",
  [is.term, is.term],
  "At most `size` bytes of a text, with a note if it was cut.",
  function* (text, size) {
    return truncated(yield* toBinary(text), size);
  },
);

function* prune(data: Term): Recursion<Term> {
  if (isBinary(data)) return binary(textOf(data));
  if (!isList(data)) return binary("\uFFFD");
  const { items, tail } = unroll(data);
  const pruned = yield* each(items, (item) => (isCodePoint(item) ? item : prune(item)));
  return list(pruned, tail === EMPTY ? tail : yield prune(tail));
}

def("prune(chardata)", [is.term], "Replaces what is no valid text.", (data) => complete(prune(data)));
