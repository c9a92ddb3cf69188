// The default engine, which joins a template's parts into a binary.

import { quoteIn } from "../../expand";
import { type Library, formerly, functionClause, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  argsOf,
  asVariable,
  callNode,
  lineOf,
  metaOf,
  remoteNode,
  variableNode,
  withMeta,
} from "../../syntax";
import {
  Cons,
  EMPTY,
  FALSE,
  type Term,
  type TermMap,
  alias,
  atom,
  atomMap,
  binary,
  charlist,
  field,
  keyword,
  list,
  reversed,
  textOf,
  tuple,
  unroll,
} from "../../term";
import { chardataToBinary } from "../binaries/chardata";
import { unsupportedMarker } from "./syntax-error";

const ENGINE = alias("EEx.Engine");
const quote = quoteIn("EEx.Engine");

/** `binary` and `dynamic` are the parts of the result and the statements before it, both last first. */
const stateWith = (variables: Term): TermMap =>
  atomMap({ binary: EMPTY, dynamic: EMPTY, vars_count: variables });

const state = is.where(is.guardedMap, (map) =>
  ["binary", "dynamic", "vars_count"].every((key) => field(map, key) !== undefined),
);

const pushed = (given: TermMap, key: string, item: Term): TermMap =>
  given.put(atom(key), new Cons(item, field(given, key)!));

function addExpression(given: TermMap, marker: string, code: Term): Term {
  if (marker === "") return pushed(given, "dynamic", code);
  if (marker !== "=")
    throw formerly(
      functionClause(ENGINE, "handle_expr", [given, charlist(marker), code]),
      raised("EEx.SyntaxError", { message: binary(unsupportedMarker(marker)) }),
    );
  const count = Number(field(given, "vars_count"));
  const part = variableNode(`arg${count}`, ENGINE);
  const withStatement = pushed(given, "dynamic", quote`${part} = String.Chars.to_string(${code})`);
  return pushed(withStatement, "binary", quote`${part} :: binary`).put(atom("vars_count"), count + 1);
}

function finish(given: TermMap): Term {
  const [statements, parts] = ["dynamic", "binary"].map((key) => unroll(reversed(field(given, key)!)).items);
  return callNode("__block__", [...statements, callNode("<<>>", parts)]);
}

/** What `@name` stands for; `undefined` for other code. */
export function assignIn(code: Term): Term | undefined {
  const name = asVariable(argsOf(code, "@", 1)?.[0] ?? EMPTY)?.name;
  if (!name) return undefined;
  const meta = keyword({ line: lineOf(code) ?? 0 });
  const assigns = quote`var!(${variableNode("assigns", ENGINE, meta)})`;
  const engine = callNode(
    "__aliases__",
    [atom("EEx"), atom("Engine")],
    list([...unroll(meta).items, tuple(atom("alias"), FALSE)]),
  );
  return remoteNode(
    engine,
    "fetch_assign!",
    [withMeta(assigns, list(unroll(meta).items, metaOf(assigns))), name],
    meta,
  );
}

/** Declares the callbacks. `prepare` rewrites the code of each tag. */
export function declareEngine({ def }: Library, prepare: (code: Term) => Term): void {
  def("init(opts)", [is.term], "The state before a template's first part.", () => stateWith(0));
  def("handle_text(state, meta, text)", [state, is.term, is.term], "Adds plain text.", (given, _meta, text) =>
    pushed(given, "binary", text),
  );
  def(
    "handle_expr(state, marker, ast)",
    [state, is.list, is.term],
    "Adds the code of a tag.",
    (given, marker, code) => addExpression(given, textOf(chardataToBinary(marker)), prepare(code)),
  );
  def("handle_begin(state)", [state], "The state for a body inside a block.", (given) =>
    stateWith(field(given, "vars_count")!),
  );
  def("handle_end(state)", [state], "The code for a body inside a block.", finish);
  def("handle_body(state)", [state], "The code for the whole template.", finish);
}
