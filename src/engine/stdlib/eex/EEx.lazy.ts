import { initialEnv, macrosOf, quoteIn } from "../../expand";
import { type Task, callRemote, library, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  EMPTY,
  ERROR,
  NIL,
  TRUE,
  type Term,
  alias,
  atom,
  atomMap,
  binary,
  charlist,
  keyword,
  keywordFlag,
  keywordGet,
  keywordPut,
  list,
  okTuple,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import { evalQuoted } from "../code/code/evaluating";
import { fileIn, numberIn, sourceText } from "../code/code/options";
import { isPath } from "../files/paths";
import { Compiler } from "./compiling";
import { type Reading, TemplateError, type Token, snippetAt, tokenize } from "./tokens";

const declared = library("EEx", "Templates: text with Elixir between `<%=` and `%>`.");
const { def } = declared;
const quote = quoteIn("EEx");

const readingOf = (options: Term): Reading => ({
  file: fileIn(options),
  line: numberIn(options, "line") ?? 1,
  column: numberIn(options, "column") ?? 1,
  indentation: numberIn(options, "indentation") ?? 0,
  trim: keywordFlag(options, "trim"),
});

function* compile(source: string, options: Term): Task {
  const engine = is.atom.accept(keywordGet(options, "engine") ?? alias("EEx.SmartEngine")) ?? NIL;
  const reading = readingOf(options);
  const parserOptions = keywordGet(options, "parser_options") ?? keyword({ columns: TRUE });
  try {
    return yield* new Compiler(tokenize(source, reading), engine, reading, parserOptions).template(options);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    const { message, position } = error;
    throw raised("EEx.SyntaxError", {
      message: binary(message),
      file: binary(reading.file),
      line: position.line,
      column: position.column,
      snippet: binary(snippetAt(source, reading, position)),
    });
  }
}

function* renderTemplate(source: string, binding: readonly Term[], options: Term): Task {
  const result = yield* evalQuoted(yield* compile(source, options), binding, initialEnv(fileIn(options)));
  return tupleItems(result, 2)![0];
}

function* readTemplate(path: Binary, options: Term): Task<[source: string, options: Term]> {
  const source = textOf((yield callRemote("File", "read!", path)) as Binary);
  return [source, keywordPut(options, "file", keywordGet(options, "file") ?? path)];
}

const binding = is.optional(is.items, EMPTY);

def(
  "compile_string(source, options \\\\ [])",
  [is.text, is.options],
  "The quoted code for a template.",
  compile,
);
def(
  "eval_string(source, bindings \\\\ [], options \\\\ [])",
  [is.text, binding, is.options],
  "Fills in a template.",
  renderTemplate,
);
def(
  "compile_file(filename, options \\\\ [])",
  [isPath, is.options],
  "The quoted code for the template in a file.",
  function* (path, options) {
    return yield* compile(...(yield* readTemplate(path, options)));
  },
);
def(
  "eval_file(filename, bindings \\\\ [], options \\\\ [])",
  [isPath, binding, is.options],
  "Fills in the template in a file.",
  function* (path, values, given) {
    const [source, options] = yield* readTemplate(path, given);
    return yield* renderTemplate(source, values, options);
  },
);

function tokenTerm({ kind, text, marker, line, column }: Token): Term {
  const parts = kind === "eof" ? [] : kind === "text" || kind === "comment" ? [text] : [marker, text];
  return tuple(atom(kind), ...parts.map(charlist), atomMap({ line, column }));
}

def(
  "tokenize(contents, opts \\\\ [])",
  [is.term, is.options],
  "`{:ok, tokens}`, or `{:error, message, position}`.",
  function* (contents, options) {
    const source = yield* sourceText(contents);
    const reading = readingOf(options);
    try {
      return okTuple(list(tokenize(source, reading).map(tokenTerm)));
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const { message, position } = error;
      return tuple(ERROR, binary(message + snippetAt(source, reading, position)), atomMap({ ...position }));
    }
  },
);

const optionalList = is.optional(is.term, EMPTY);

for (const [origin, parameter] of [
  ["string", "source"],
  ["file", "file"],
])
  macrosOf(declared)(
    `function_from_${origin}(kind, name, ${parameter}, args \\\\ [], options \\\\ [])`,
    [is.term, is.term, is.term, optionalList, optionalList],
    `Defines a function, with \`:def\` or \`:defp\`, from the template in a ${origin}.`,
    (env, kind, name, template, args, options) => {
      const defaults = origin === "file" ? EMPTY : keyword({ file: binary(env.file), line: env.line });
      return quote`
        name = ${name}
        template = ${template}
        ${origin === "file" ? [quote`@external_resource template`] : []}
        args = Enum.map(${args}, &Macro.var(&1, nil))
        body = EEx.${atom(`compile_${origin}`)}(template, ${options} ++ ${defaults})

        case ${kind} do
          :def -> def unquote(name)(unquote_splicing(args)), do: unquote(body)
          :defp -> defp unquote(name)(unquote_splicing(args)), do: unquote(body)
        end`;
    },
  );
