import { tolerate } from "../../expand";
import {
  type Inspected,
  OPTION_FIELDS,
  type Options,
  type Plan,
  Printed,
  algebra,
  builtInPlan,
  carryOut,
  docOf,
  fieldsPlan,
  inspectDefaults,
  inspectedTerm,
  keywordPairDoc,
  newOptionsStruct,
  printsAsKeywords,
  structPlan,
  toPrinted,
} from "../../print";
import { type Library, type Task, library, libraryImplementation, libraryProtocol } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, OK, type Term, bool, field, structName, tupleItems } from "../../term";
import { inspectOptions } from "./definspect";

const { docTerm } = algebra;

function* answer(step: Inspected | Plan, options: Options): Task {
  return inspectedTerm(yield* carryOut(step, options));
}

const fieldsIn = (infos: readonly Term[]): Atom[] =>
  infos.map((info) => field(info, "field")).filter((key) => key instanceof Atom);

libraryProtocol(
  "Inspect",
  "How a value is shown to a programmer.",
  { "inspect(term, opts)": "The document for `term`, built with `Inspect.Algebra`." },
  true,
);

for (const type of "Atom BitString Float Function Integer List Map PID Port Reference Tuple".split(" ")) {
  const { def }: Library = libraryImplementation("Inspect", type);
  def("inspect(term, opts)", [is.term, inspectOptions], "", (term, options) =>
    answer(builtInPlan(term, options), options),
  );
}

const structArgument = is.where(is.guardedMap, (map) => structName(map) !== undefined);

libraryImplementation("Inspect", "Any").def(
  "inspect(struct, opts)",
  [structArgument, inspectOptions],
  "",
  (struct, options) => answer(structPlan(struct, options), options),
);

for (const type of ["Any", "Map"])
  library(`Inspect.${type}`).def(
    "inspect_as_struct(map, name, infos, opts)",
    [is.guardedMap, is.text, is.items, inspectOptions],
    "",
    (map, name, infos, options) =>
      answer(fieldsPlan(map, name, fieldsIn(infos), type === "Any", options), options),
  );

library("Inspect.Map").def("inspect_as_map(map, opts)", [is.guardedMap, inspectOptions], "", (map, options) =>
  answer(builtInPlan(map, options), options),
);

for (const type of ["Any", "Map"])
  library(`Inspect.${type}`).def(
    "inspect(map, name, infos, opts)",
    [is.guardedMap, is.text, is.items, inspectOptions],
    "",
    function* (map, name, infos, options) {
      tolerate(`function Inspect.${type}.inspect/4 is undefined or private`);
      return docTerm(
        docOf(yield* carryOut(fieldsPlan(map, name, fieldsIn(infos), type === "Any", options), options)),
      );
    },
  );

const lists = library("Inspect.List");
const keywordPair = is.check("not a pair", (term) => {
  const pair = tupleItems(term, 2);
  return pair?.[0] instanceof Atom ? { key: pair[0], value: pair[1] } : undefined;
});

lists.def("keyword?(list)", [is.term], "", (term) => bool(printsAsKeywords(term)));
lists.def("keyword(pair, opts)", [keywordPair, inspectOptions], "", function* ({ key, value }, options) {
  const printed = yield* toPrinted(value, options);
  return inspectedTerm(new Printed(keywordPairDoc(key, printed.doc, options), printed.options));
});

const { def, defstruct } = library(
  "Inspect.Opts",
  "The options of `inspect/2`, as implementations receive them.",
);

defstruct(OPTION_FIELDS);
def("new(opts)", [is.items], "The struct for a keyword list of options.", newOptionsStruct);
def(
  "default_inspect_fun()",
  [],
  "The function that inspects when `:inspect_fun` is not given.",
  () => inspectDefaults().fun,
);
def("default_inspect_fun(fun)", [is.fun(2)], "Sets the function that inspects from now on.", (fun) => {
  inspectDefaults().fun = fun;
  return OK;
});
