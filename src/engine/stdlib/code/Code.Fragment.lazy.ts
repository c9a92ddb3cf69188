import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { CURSOR, asCall, callNode, replaceNodes } from "../../syntax";
import {
  NONE,
  type Term,
  atomMap,
  binary,
  keyword,
  keywordFlag,
  keywordGet,
  FALSE,
  list,
  listItems,
  okTuple,
  tuple,
  tupleItems,
} from "../../term";
import { sourceText } from "./code/options";
import { failureTuple, quotedOrFailure } from "./code/parser-options";
import { IN_MODIFIERS, IN_TEXT, completed } from "./fragment/container";
import { cursorContext } from "./fragment/cursor-context";
import { joinedLines, linesOf } from "./fragment/lines";
import { contextTerm } from "./fragment/references";
import { surroundContext } from "./fragment/surround-context";

const { def } = library("Code.Fragment", "What an editor asks about code that is not finished.");

const sourceCode = is.either(is.binary, is.list);
const position = is.where(is.term, (term) => tupleItems(term, 2)?.every(Number.isInteger) ?? false);

def("lines(string)", [is.text], "The lines of a text, each with its line end.", (text) =>
  list(linesOf(text).map(binary)),
);

def(
  "cursor_context(fragment, opts \\\\ [])",
  [sourceCode, is.options],
  "What is being typed at the end of a fragment, such as `{:alias, name}`.",
  function* (fragment) {
    const lines = linesOf(yield* sourceText(fragment));
    return contextTerm(cursorContext(joinedLines(lines, lines.length - 1).text));
  },
);

/** The line and column of an offset from the start of a line. */
function positionIn(lines: readonly string[], index: number, offset: number): Term {
  while (index < lines.length - 1 && offset >= lines[index].length) offset -= lines[index++].length;
  return tuple(index + 1, Array.from(lines[index].slice(0, offset)).length + 1);
}

def(
  "surround_context(fragment, position, options \\\\ [])",
  [sourceCode, position, is.options],
  "The name or operator at `{line, column}`, with where it begins and ends; or `:none`.",
  function* (fragment, place) {
    const [line, column] = tupleItems(place, 2) as number[];
    const lines = linesOf(yield* sourceText(fragment));
    const characters = Array.from(lines[line - 1] ?? "");
    if (column < 1 || column > characters.length) return NONE;
    const { text, first } = joinedLines(lines, line - 1);
    const offset = [...lines.slice(first, line - 1), ...characters.slice(0, column - 1)].join("").length;
    const { context, end } = surroundContext(text, offset);
    if (context.kind === "none") return NONE;
    return atomMap({
      begin: positionIn(lines, first, context.start ?? end),
      end: positionIn(lines, first, end),
      context: contextTerm(context),
    });
  },
);

/** Puts the cursor in the sigil whose modifiers are marked. */
function withCursorInSigil(ast: Term, source: string): Term {
  const lines = linesOf(source);
  const cursor = callNode(
    CURSOR,
    [],
    keyword({ line: lines.length, column: Array.from(lines.at(-1)!).length + 1 }),
  );
  return replaceNodes(ast, (node) => {
    const { head, meta, args } = asCall(node) ?? {};
    const codes = args?.length === 2 ? listItems(args[1]) : undefined;
    if (!codes?.every((code) => typeof code === "number")) return undefined;
    const modifiers = codes.map((code) => String.fromCharCode(code)).join("");
    if (modifiers === IN_TEXT) return callNode(head!, [args![0], cursor], meta);
    if (!modifiers.endsWith(IN_MODIFIERS)) return undefined;
    return callNode(head!, [args![0], list([...codes.slice(0, -IN_MODIFIERS.length), cursor])], meta);
  });
}

def(
  "container_cursor_to_quoted(fragment, opts \\\\ [])",
  [is.term, is.options],
  "Parses the start of a program, with `__cursor__()` for the operand that it ends in.",
  function* (fragment, options) {
    const source = yield* sourceText(fragment);
    const trailing = yield* sourceText(keywordGet(options, "trailing_fragment") ?? binary(""));
    const preservesSigils = keywordFlag(options, "preserve_sigils");
    // Elixir counts from the fragment's own start, whatever :line and :column say.
    const given = list(listItems(keyword({ line: 1, column: 1, emit_warnings: FALSE }))!, options);
    const result = yield* quotedOrFailure(completed(source, trailing, preservesSigils), given, {
      strict: true,
    });
    if (!("ast" in result)) return failureTuple(result);
    return okTuple(preservesSigils ? withCursorInSigil(result.ast, source) : result.ast);
  },
);
