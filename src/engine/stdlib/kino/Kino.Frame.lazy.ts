import * as is from "../../runtime/checks";
import { OK, type Term, alias, keywordFlag, struct } from "../../term";
import { ORIGIN } from "./control";
import { Frame } from "./frame";
import { listen, repeating, withState } from "./listening";
import { holding, option } from "./options";
import { defkino } from "./render";

const isFrame = holding(Frame);
const { def } = defkino("Kino.Frame", "An area whose content can change.", "ref", (kino) =>
  isFrame.accept(kino)?.output(),
);

/** An update that is not to be remembered is lost on a frame that nobody sees yet. */
function reaches(frame: Frame, options: Term): boolean {
  const to = option(options, "to", is.binary, "the origin of an event");
  const isTemporary = to !== undefined || keywordFlag(options, "temporary");
  return (to ?? ORIGIN) === ORIGIN && (frame.isShown || !isTemporary);
}

def("new(opts \\\\ [])", [is.options], "An empty frame.", (options) =>
  struct(alias("Kino.Frame"), { ref: new Frame(keywordFlag(options, "placeholder", true)) }),
);

for (const [name, how, doc] of [
  ["render", "replace", "Draws a term in place of what the frame holds."],
  ["append", "append", "Draws a term below what the frame holds."],
] as const)
  def(
    `${name}(frame, term, opts \\\\ [])`,
    [isFrame, is.term, is.options],
    doc,
    function* (frame, term, options) {
      if (reaches(frame, options)) yield* frame.put(term, how);
      return OK;
    },
  );

def("clear(frame, opts \\\\ [])", [isFrame, is.options], "Empties the frame.", (frame, options) => {
  if (reaches(frame, options)) frame.clear();
  return OK;
});

def(
  "periodically(frame, milliseconds, state, fun)",
  [isFrame, is.count, is.term, is.fun(1)],
  "Of older Kinos: repeats `fun` in a new process, while it returns `{:cont, state}` and not `:halt`.",
  function* (_frame, milliseconds, state, fun) {
    const { ticks, onTick } = yield* repeating(milliseconds, fun);
    yield* listen("Kino.Frame.periodically/4", ticks, withState(state, onTick, ["state"]));
    return OK;
  },
);
