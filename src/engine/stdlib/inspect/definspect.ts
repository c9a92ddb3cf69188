import {
  type Inspector,
  inspectedTerm,
  inspectors,
  optionsStruct,
  readOptions,
  runInspector,
} from "../../print";
import {
  type Module,
  type Task,
  addImplementation,
  findModule,
  functionClause,
  libraryImplementation,
  run,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { type Atom, type Term, TermMap, alias } from "../../term";

/** An `%Inspect.Opts{}` argument, as the printer reads it. */
export const inspectOptions = is.check("not a map", (term) => {
  const struct = is.struct("Inspect.Opts").accept(term);
  return struct && readOptions(struct);
});

/** Makes `module` the `Inspect` implementation of the struct `type`. */
export function implementInspect(module: Module, type: Atom, inspector: Inspector): void {
  const inspect = function* (value: Term, given: Term): Task {
    const options = inspectOptions.accept(given);
    if (!(value instanceof TermMap) || !options) throw functionClause(module.name, "inspect", [value, given]);
    return inspectedTerm(yield* runInspector(inspector, value, options));
  };
  addImplementation(module, alias("Inspect"), type);
  module.addFunction({
    name: "inspect",
    arity: 2,
    doc: "",
    code: (value, given) => run(inspect(value, given)),
  });
  inspectors.set(module, inspector);
}

/**
 * Declares how a library struct is inspected:
 * `definspect("Box", function* (box, options) { return concat("Box.new(", yield* toDoc(item, options), ")"); })`.
 * A map that lacks one of the struct's fields never reaches `inspector`.
 */
export function definspect(type: string, inspector: Inspector): void {
  const { module } = libraryImplementation("Inspect", type);
  implementInspect(module, alias(type), (value, options) => {
    if (findModule(alias(type))?.struct?.fields.some((key) => !value.has(key)))
      throw functionClause(module.name, "inspect", [value, optionsStruct(options)]);
    return inspector(value, options);
  });
}
