// From quoted code to the forms of `tree.ts`.

import { argumentError, functionClause } from "../../../runtime";
import { argsOf, asCall, asVariable } from "../../../syntax/ast";
import {
  Atom,
  EMPTY,
  NIL,
  type Term,
  alias,
  atom,
  field,
  structName,
  isList,
  isNumeric,
  listItems,
  tupleItems,
} from "../../../term";
import { text } from "../../algebra";
import { show } from "../../inspect";
import type { Code, Form } from "../tree";
import { isClauses, readBlock, readClauses } from "./blocks";
import { readCall } from "./calls";
import { readEndingInKeywords, readItems, readMap, readSegments, readTuple } from "./containers";
import { Cursor, numberIn } from "./cursor";
import { readAtom, readCharlist, readNumber, readQuotedCall, readString } from "./literals";
import { readOperator } from "./operators";

/** Of all structs, only a range is written as the code that makes it. */
function readRange({ term, options }: Cursor): Form | undefined {
  if (structName(term) !== alias("Range")) return undefined;
  const [first, last, step] = ["first", "last", "step"].map((key) => field(term, key) ?? NIL);
  const parts = (step === 1 ? [first, last] : [first, last, step]).map(
    (part) => new Cursor(part, { ...options, mark: undefined }),
  );
  return readOperator(step === 1 ? ".." : "..//", parts, options);
}

export function readLiteral(cursor: Cursor, meta: Term): Form {
  const { term, options } = cursor;
  if (isNumeric(term)) return readNumber(term, meta);
  if (term instanceof Atom) return readAtom(term, meta, options);
  if (typeof term === "string") return readString(term, meta, options);
  const line = numberIn(meta, "line") ?? cursor.inheritedLine;
  if (tupleItems(term, 2)) return { kind: "tuple", items: readEndingInKeywords(cursor.children(line)) };
  if (!isList(term)) return readRange(cursor) ?? { kind: "value", doc: text(options.spell(term)) };
  if (!listItems(term)) throw functionClause("Macro", "to_string", [term]);
  if (isClauses(term)) return { kind: "arrows", items: readClauses(cursor.children()) };
  return (
    readCharlist(term, meta, options) ?? { kind: "list", items: readItems(cursor.children(line), false) }
  );
}

function readAlias(segments: Cursor[]): Form {
  const base = segments[0].term instanceof Atom ? undefined : read(segments.shift()!);
  const names = segments.map(({ term }) => {
    if (term instanceof Atom) return term.name;
    throw argumentError(`an alias continues with atoms only, got: ${show(term)}`);
  });
  return { kind: "alias", base, path: names.join(".") };
}

function readSpecialForm(cursor: Cursor, name: string, line: number | undefined): Form | undefined {
  const args = cursor.args(line);
  switch (name) {
    case "__aliases__":
      return args.length > 0 ? readAlias(args) : undefined;
    case "{}":
      return readTuple(args);
    case "%{}":
      return readMap(cursor);
    case "%":
      return args.length === 2 && argsOf(args[1].term, "%{}") ? readMap(args[1], read(args[0])) : undefined;
    case "<<>>":
      return { kind: "bits", items: readSegments(args) };
    case "fn":
      if (args.length === 0) return undefined;
      if (!isClauses(cursor.children()[2].term)) throw functionClause("Macro", "to_string", [cursor.term]);
      return { kind: "fn", items: readClauses(args, cursor.position().closingLine) };
    default:
      return readOperator(name, args, cursor.options);
  }
}

export function read(cursor: Cursor): Code {
  const variable = asVariable(cursor.term);
  if (variable)
    return cursor.node(
      { kind: "variable", doc: text(variable.name.name) },
      cursor.position(variable.meta, false),
    );
  const call = asCall(cursor.term);
  if (!call) return cursor.node(readLiteral(cursor, EMPTY));
  const { head, meta } = call;
  if (head === atom("__block__")) return readBlock(cursor);
  const { line } = cursor.position();
  const form =
    readQuotedCall(cursor, line) ??
    (head instanceof Atom ? readSpecialForm(cursor, head.name, line) : undefined) ??
    readCall(cursor, line);
  if (form.kind === "binary" && form.operator === "not in")
    return { ...cursor.node(form), marks: [...cursor.args()[0].marks(), ...cursor.marks()] };
  // A struct's braces carry its layout.
  if (form.kind === "map" && form.name) return cursor.node(form, cursor.args(line)[1].position());
  return cursor.node(form, cursor.position(meta, form.kind !== "map" && form.kind !== "alias"));
}
