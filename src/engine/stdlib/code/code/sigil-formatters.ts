// The formatter's `:sigils` option: functions that format the text of upper-case sigils.

import { show } from "../../../print";
import { type Task, argumentError, call } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { argsOf, asCall, callNode, metaOf, replaceNodes } from "../../../syntax";
import {
  Atom,
  type Fun,
  NIL,
  type Term,
  atom,
  keyword,
  keywordGet,
  listItems,
  tupleItems,
} from "../../../term";
import { flattenIodata } from "../../binaries/chardata";
import { toList } from "../../collections/walking";

function* readFormatters(option: Term): Task<Map<Term, [name: Atom, formatter: Fun]>> {
  const entries = listItems(yield* toList(option))!.map((entry): [Term, [Atom, Fun]] => {
    const [name, value] = tupleItems(entry, 2) ?? [NIL, NIL];
    const formatter = is.fun(2).accept(value);
    if (name instanceof Atom && /^[A-Z][A-Z0-9]*$/.test(name.name) && formatter)
      return [atom(`sigil_${name.name}`), [name, formatter]];
    throw argumentError(
      ":sigils must be a keyword list with uppercased atoms as keys and an anonymous function " +
        `expecting two arguments as value, got: ${show(option)}`,
    );
  });
  return new Map(entries);
}

export function* formatSigils(tree: Term, option: Term, file: Term): Task<Term> {
  const formatters = yield* readFormatters(option);
  const sigils: Term[] = [];
  replaceNodes(tree, (node) => {
    const { head = NIL, args = [] } = asCall(node) ?? {};
    if (formatters.has(head) && args.length === 2 && typeof argsOf(args[0], "<<>>", 1)?.[0] === "string")
      sigils.push(node);
    return undefined;
  });

  const formatted = new Map<Term, Term>();
  for (const node of sigils) {
    const { head, meta, args } = asCall(node)!;
    const [content, modifiers] = args;
    const [sigil, formatter] = formatters.get(head)!;
    const about = keyword({
      file,
      line: keywordGet(meta, "line") ?? NIL,
      sigil,
      modifiers,
      opening_delimiter: keywordGet(meta, "delimiter") ?? NIL,
    });
    const result: Term = yield call(formatter, argsOf(content, "<<>>")![0], about);
    const bytes = flattenIodata(result);
    if (bytes === undefined)
      throw argumentError(`expected sigil callback to return iodata, got: ${show(result)}`);
    formatted.set(node, callNode(head, [callNode("<<>>", [bytes], metaOf(content)), modifiers], meta));
  }
  return replaceNodes(tree, (node) => formatted.get(node));
}
