import { show } from "../../print";
import {
  Process,
  type SequenceStep,
  type Task,
  argumentError,
  call,
  currentProcess,
  notAvailable,
} from "../../runtime";
import * as is from "../../runtime/checks";
import type { RichOutput } from "../../runtime/rich-output";
import {
  Atom,
  EMPTY,
  Fun,
  Handle,
  NIL,
  OK,
  type Term,
  alias,
  atom,
  keywordFlag,
  listItems,
  oneOrMany,
  struct,
  tagged,
  tuple,
} from "../../term";
import { UNSHOWN } from "../iex/history";
import { supervisionTree } from "../observer/forest";
import { sequenceOf } from "../observer/sequence";
import { Trace } from "../observer/tracing";
import { whereis } from "../otp/server/names";
import { supervisionOf } from "../otp/supervision/of-process";
import { sleep } from "../processes/timing";
import { applications } from "../system/applications";
import { holding, option } from "./options";
import { defkino, showOutput } from "./render";

/** A diagram is drawn whole, with no steps to go through. */
const MAX_ROWS = 200;
const [ALL, CONTINUE] = ["all", "continue"].map(atom);

class Picture extends Handle<RichOutput> {}

const { def } = defkino(
  "Kino.Process",
  "Diagrams of messages and of supervision trees.",
  "ref",
  (kino) => holding(Picture).accept(kino)?.payload,
);

const kinoOf = (output: RichOutput): Term => struct(alias("Kino.Process"), { ref: new Picture(output) });

const refuse = (expected: string, given: Term) => argumentError(`expected ${expected}, got: ${show(given)}`);

const captionIn = (options: Term): string | undefined => option(options, "caption", is.text, "a string");

function targetsIn(target: Term): Process[] | undefined {
  if (target === ALL) return undefined;
  const targets = oneOrMany(target);
  if (targets.every((each) => each instanceof Process)) return targets;
  throw refuse("the target of a trace to be :all, a pid or a list of pids", target);
}

function* labelled(step: SequenceStep, message: Term, labeller: Term | undefined): Task<SequenceStep> {
  if (labeller === undefined || step.kind === "spawn" || step.kind === "exit") return step;
  const answer = yield call(labeller, message);
  if (answer === CONTINUE) return step;
  const label = is.text.accept(tagged(answer, OK, 2)?.[0] ?? NIL);
  if (label === undefined) throw refuse(":message_label to return {:ok, string} or :continue", answer);
  return { ...step, label };
}

function* traced(target: Term, fun: Term, options: Term): Task<[value: Term, picture: RichOutput]> {
  if (!(fun instanceof Fun && fun.arity === 0)) throw refuse("a function without arguments to trace", fun);
  if (!listItems(options)) throw refuse("a keyword list of options", options);
  const [caption, labeller] = [
    captionIn(options),
    option(options, "message_label", is.fun(1), "a function of one argument"),
  ];
  const trace = new Trace(currentProcess(), targetsIn(target));
  let value, recording;
  try {
    value = yield call(fun);
    // What the function sent last, such as a cast, has had no turn to take effect.
    yield* sleep(0);
  } finally {
    recording = trace.close();
  }
  const sequence = sequenceOf(recording, { first: 0, length: MAX_ROWS, limit: MAX_ROWS });
  const steps = [];
  for (const step of sequence.steps)
    steps.push(yield* labelled({ ...step, fate: undefined }, recording.events[step.index].term, labeller));
  return [value, { kind: "sequence", sequence: { ...sequence, steps }, caption }];
}

for (const [name, doc, conclude] of [
  [
    "seq_trace",
    "Runs a function, and returns `{value, diagram}` of the messages that it causes.",
    (value, picture) => tuple(value, kinoOf(picture)),
  ],
  [
    "render_seq_trace",
    "Runs a function, shows the messages that it causes, and returns its value.",
    (value, picture) => (showOutput(picture), value),
  ],
] satisfies [string, string, (value: Term, picture: RichOutput) => Term][])
  def(
    `${name}(trace_target \\\\ :all, trace_function, opts \\\\ [])`,
    [is.optional(is.term, ALL), is.term, is.optional(is.term, EMPTY)],
    doc,
    function* (target, fun, options) {
      const isWithoutTarget = target instanceof Fun && options === EMPTY;
      return conclude(...(yield* isWithoutTarget ? traced(ALL, target, fun) : traced(target, fun, options)));
    },
  );

function* supervisorNamed(server: Term): Task<Process> {
  const found = yield* whereis(server);
  if (found instanceof Process && supervisionOf(found)) return found;
  throw refuse("the pid or the name of a running supervisor", server);
}

/** These run as processes in Livebook, and are part of the engine here. */
const BUILT_IN = new Set<Term>(["kernel", "elixir", "logger", "ex_unit", "iex", "mix", "kino"].map(atom));

function topOf(name: Term): Process {
  if (BUILT_IN.has(name)) throw notAvailable(`the supervision tree of ${show(name)}`);
  const { running } = applications();
  if (!(name instanceof Atom && running.has(name))) throw refuse("the name of a running application", name);
  const top = [...(running.get(name)?.linkedTo() ?? [])].find(supervisionOf);
  if (!top) throw argumentError(`the application ${show(name)} has no supervision tree`);
  return top;
}

function treeOf(top: Process, options: Term): RichOutput {
  const direction =
    option(options, "direction", is.oneOf("top_down", "left_right"), ":top_down or :left_right") ??
    "top_down";
  const forest = supervisionTree(top, { withTables: keywordFlag(options, "render_ets_tables") });
  return { kind: "supervisors", forest, direction, caption: captionIn(options) };
}

for (const [prefix, verb, conclude] of [
  ["", "Returns", kinoOf],
  ["render_", "Shows", (picture) => (showOutput(picture), UNSHOWN)],
] satisfies [string, string, (picture: RichOutput) => Term][]) {
  def(
    `${prefix}sup_tree(supervisor, opts \\\\ [])`,
    [is.term, is.options],
    `${verb} a diagram of a supervisor and all below it.`,
    function* (server, options) {
      return conclude(treeOf(yield* supervisorNamed(server), options));
    },
  );
  def(
    `${prefix}app_tree(application, opts \\\\ [])`,
    [is.term, is.options],
    `${verb} a diagram of an application's supervision tree.`,
    (name, options) => conclude(treeOf(topOf(name), options)),
  );
}
