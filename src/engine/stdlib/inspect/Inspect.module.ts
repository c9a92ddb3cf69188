import {
  OPTION_FIELDS,
  algebra,
  builtInPlan,
  carryOut,
  fieldsPlan,
  inspectDefaults,
  keywordPairDoc,
  newOptionsStruct,
  printsAsKeywords,
  structPlan,
  toDoc,
} from "../../print";
import { type Library, library, libraryImplementation, libraryProtocol } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, OK, bool, field, structName, tupleItems } from "../../term";
import { inspectOptions } from "./definspect";

const { docTerm } = algebra;

libraryProtocol(
  "Inspect",
  "How a value is shown to a programmer.",
  { "inspect(term, opts)": "The document for `term`, built with `Inspect.Algebra`." },
  true,
);

for (const type of "Atom BitString Float Function Integer List Map PID Port Reference Tuple".split(" ")) {
  const { def }: Library = libraryImplementation("Inspect", type);
  def("inspect(term, opts)", [is.term, inspectOptions], "", function* (term, options) {
    return docTerm(yield* carryOut(builtInPlan(term, options), options));
  });
}

const structArgument = is.where(is.guardedMap, (map) => structName(map) !== undefined);

libraryImplementation("Inspect", "Any").def(
  "inspect(struct, opts)",
  [structArgument, inspectOptions],
  "",
  function* (struct, options) {
    return docTerm(yield* carryOut(structPlan(struct, options), options));
  },
);

for (const type of ["Any", "Map"])
  library(`Inspect.${type}`).def(
    "inspect(map, name, infos, opts)",
    [is.guardedMap, is.text, is.items, inspectOptions],
    "",
    function* (map, name, infos, options) {
      const fields = infos
        .map((info) => field(info, "field"))
        .filter((key): key is Atom => key instanceof Atom && map.has(key));
      return docTerm(yield* carryOut(fieldsPlan(map, name, fields, type === "Any", options), options));
    },
  );

const lists = library("Inspect.List");
const keywordPair = is.check("not a pair", (term) => {
  const pair = tupleItems(term, 2);
  return pair?.[0] instanceof Atom ? { key: pair[0], value: pair[1] } : undefined;
});

lists.def("keyword?(list)", [is.term], "", (term) => bool(printsAsKeywords(term)));
lists.def("keyword(pair, opts)", [keywordPair, inspectOptions], "", function* ({ key, value }, options) {
  return docTerm(keywordPairDoc(key, yield* toDoc(value, options), options));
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
