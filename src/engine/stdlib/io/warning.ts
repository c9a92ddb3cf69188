// `IO.warn/2`, which makes a diagnostic as the compiler does.

import { envFromStruct, report, siteOf } from "../../expand";
import { type Diagnostic, currentStacktrace, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  NIL,
  OK,
  type Term,
  charlist,
  isBinary,
  isList,
  keywordEntries,
  keywordGet,
  textOf,
  tupleItems,
} from "../../term";
import { chardataToBinary, toChardata } from "../binaries/chardata";
import { traceOfSite } from "../exceptions/diagnostics";

const { def } = library("IO");

/** From `file:`, `line:` and `column:`, where there is a file. */
function siteIn(location: Term): Diagnostic["site"] {
  const get = (key: string): Term => keywordGet(location, key) ?? NIL;
  if (!isBinary(get("file")) && !(get("file") instanceof Cons)) return undefined;
  const [module, [name, arity] = []] = [get("module"), tupleItems(get("function"), 2)];
  return {
    file: textOf(chardataToBinary(get("file"))),
    line: is.index.accept(get("line")) ?? 0,
    column: is.index.accept(get("column")),
    module: module instanceof Atom && module !== NIL ? module : undefined,
    function: name instanceof Atom && typeof arity === "number" ? { name: name.name, arity } : undefined,
  };
}

/** What `IO.warn/2` was told of the warning's place, or `undefined` if that has no known form. */
function originOf(info: Term): Pick<Diagnostic, "site" | "stacktrace"> | undefined {
  const site = is.struct("Macro.Env").accept(info) ? siteOf(envFromStruct(info), NIL) : siteIn(info);
  if (site) return { site, stacktrace: traceOfSite(site, charlist(site.file)) };
  return isList(info) ? { site, stacktrace: keywordEntries(info) ? EMPTY : info } : undefined;
}

const DOC =
  "Shows a warning, about the place that a stack trace, an environment or `file:` and `line:` name.";

def("warn(message)", [is.term], "Shows a warning, with the current stack trace.", function* (message) {
  const text = textOf(chardataToBinary(yield* toChardata(message)));
  const { tail: stacktrace } = (yield* currentStacktrace()) as Cons;
  report({ severity: "warning", message: text, site: undefined, stacktrace });
  return OK;
});

def("warn(message, stacktrace_info)", [is.term, is.term], DOC, function* (message, info) {
  const origin = originOf(info);
  if (!origin) throw functionClause("IO", "warn", [message, info]);
  report({ severity: "warning", message: textOf(chardataToBinary(yield* toChardata(message))), ...origin });
  return OK;
});
