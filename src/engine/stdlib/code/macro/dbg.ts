// `dbg/2`. The code runs as written, but the parts worth showing pass their values through a report.

import { type Env, nextCounter, quoteIn } from "../../../expand";
import { inspectToWidth, styleSequence, toCode } from "../../../print";
import { type Task, argumentError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Call, argsOf, asCall, callNode, metaOf, variableNode } from "../../../syntax";
import {
  Atom,
  EMPTY,
  FALSE,
  Handle,
  NIL,
  TRUE,
  type Term,
  alias,
  atom,
  binary,
  isList,
  keyword,
  keywordGet,
  list,
  listItems,
  tuple,
} from "../../../term";
import { formatStacktraceEntry } from "../../exceptions";
import { writeOutput } from "../../io/output";
import { pipe, unpipe } from "../../kernel/pipe";
import { environment, stacktraceAt } from "../environment";

const { def } = library("Macro");
const quote = quoteIn("Macro");

/** Text, and the value to show after it if there is one. */
interface Line {
  readonly text: string;
  readonly value?: Term;
}

const report = is.check<Line[]>("not a report", (term) =>
  term instanceof Handle && Array.isArray(term.payload) ? term.payload : undefined,
);

def("__dbg_start__()", [], "", () => new Handle<Line[]>([]));
def("__dbg_note__(report, text)", [report, is.text], "", (lines, text) => {
  lines.push({ text });
  return NIL;
});
def("__dbg_note__(report, text, value)", [report, is.text, is.term], "", (lines, text, value) => {
  lines.push({ text, value });
  return value;
});

def(
  "__dbg__(location, report, options)",
  [is.text, report, is.items],
  "",
  function* (location, lines, given) {
    const options = list([tuple(atom("pretty"), TRUE), ...given]);
    const isColored = (keywordGet(options, "syntax_colors") ?? EMPTY) !== EMPTY;
    const styled = (text: string, ...styles: string[]): string =>
      isColored ? styles.map(styleSequence).join("") + text + styleSequence("reset") : text;
    let output =
      keywordGet(options, "print_location") === FALSE ? "" : `${styled(`[${location}]`, "cyan", "italic")}\n`;
    for (const { text, value } of lines) {
      const shown =
        value === undefined ? "" : `${styled(" #=>", "faint")} ${yield* inspectToWidth(value, options)}`;
      output += `${text}${shown}\n`;
    }
    yield* writeOutput(`${output}\n${styled("")}`);
    return lines.findLast(({ value }) => value !== undefined)!.value!;
  },
);

const LOGICAL = ["and", "or", "&&", "||"];

/** Rewrites code so that it fills in a report. The last value noted is that of the whole. */
class Instrumenter {
  constructor(private readonly report: Term) {}

  whole(code: Term): Term {
    const call = asCall(code);
    const name = call?.head instanceof Atom ? call.head.name : "";
    const clauses = call?.args.length ? listItems(keywordGet(call.args.at(-1)!, "do") ?? NIL) : undefined;
    if (!call) return this.noted(code);
    if (name === "|>" && call.args.length === 2) return this.pipeline(code);
    if (name === "__block__" && call.args.length > 1) return this.block(call.args);
    if (name === "case" && call.args.length === 2 && clauses) return this.caseOf(code, call, clauses);
    if (name === "cond" && call.args.length === 1 && clauses) return this.cond(code, call, clauses);
    if (name === "if" && call.args.length === 2) return this.ifOf(code, call);
    if (name === "with" && call.args.length > 1) return this.withOf(code, call);
    return this.logic(code);
  }

  private say(text: string): Term {
    return quote`Macro.__dbg_note__(${this.report}, ${binary(text)})`;
  }

  private noted(code: Term, text = toCode(code)): Term {
    return quote`Macro.__dbg_note__(${this.report}, ${binary(text)}, ${code})`;
  }

  private logic(code: Term): Term {
    const operator = LOGICAL.find((name) => argsOf(code, name, 2));
    if (!operator) return this.noted(code);
    const { meta, args } = asCall(code)!;
    return this.noted(callNode(operator, [this.logic(args[0]), args[1]], meta), toCode(code));
  }

  private pipeline(code: Term): Term {
    const [first, ...steps] = unpipe(code);
    return steps.reduce(
      (value, step) => this.noted(pipe(value, step, 0), `|> ${toCode(step)}`),
      this.noted(first),
    );
  }

  private block(items: readonly Term[]): Term {
    const noted = items.map((item) => this.noted(item, `  ${toCode(item)}`));
    return callNode("__block__", [this.say("Code block:\n("), ...noted, this.say(")")]);
  }

  /** `rewritten` runs under `heading`, and is shown as `code`. */
  private explained(heading: string, rewritten: Term, code: Term, title = ""): Term {
    return callNode("__block__", [this.say(heading), this.noted(rewritten, title + toCode(code))]);
  }

  private caseOf(code: Term, { meta, args }: Call, clauses: readonly Term[]): Term {
    const announced = mapClauses(clauses, (head, body, number) => [
      head,
      callNode("__block__", [this.say(`\nCase expression (clause #${number} matched):`), body]),
    ]);
    return this.explained("Case argument:", callNode("case", [this.noted(args[0]), announced], meta), code);
  }

  private cond(code: Term, { meta }: Call, clauses: readonly Term[]): Term {
    const test = freshVariable("test");
    const announced = mapClauses(clauses, (head, body, number) => {
      const conditions = listItems(head) ?? [];
      if (conditions.length !== 1) return [head, body];
      const note = this.noted(test, `Cond clause (clause #${number} matched):\n${toCode(conditions[0])}`);
      return [list([callNode("=", [test, conditions[0]])]), callNode("__block__", [note, body])];
    });
    return this.noted(callNode("cond", [announced], meta), `\nCond expression:\n${toCode(code)}`);
  }

  private ifOf(code: Term, { meta, args }: Call): Term {
    return this.explained(
      "If condition:",
      callNode("if", [this.noted(args[0]), args[1]], meta),
      code,
      "\nIf expression:\n",
    );
  }

  private withOf(code: Term, { meta, args }: Call): Term {
    const steps = args.slice(0, -1).map((step) => {
      const operator = ["<-", "="].find((name) => argsOf(step, name, 2));
      if (!operator) return isList(step) ? step : this.noted(step);
      const [pattern, value] = argsOf(step, operator)!;
      return callNode(operator, [pattern, this.noted(value)], metaOf(step));
    });
    return this.explained(
      "With clauses:",
      callNode("with", [...steps, args.at(-1)!], meta),
      code,
      "\nWith expression:\n",
    );
  }
}

const freshVariable = (name: string): Term =>
  variableNode(name, alias("Macro"), keyword({ counter: nextCounter(undefined) }));

/** A `do:` list of rewritten clauses, which count from 1. What is no clause stays, for the compiler to refuse. */
function mapClauses(
  clauses: readonly Term[],
  rewrite: (head: Term, body: Term, number: number) => Term[],
): Term {
  const rewritten = clauses.map((clause, index) => {
    const parts = argsOf(clause, "->", 2);
    return parts ? callNode("->", rewrite(parts[0], parts[1], index + 1), metaOf(clause)) : clause;
  });
  return keyword({ do: list(rewritten) });
}

function* dbg(code: Term, options: Term, env: Env): Task {
  if (env.context === "match")
    throw argumentError(
      "invalid expression in match, dbg is not allowed in patterns such as function clauses, case clauses or on the left side of the = operator",
    );
  if (env.context === "guard")
    throw argumentError("invalid expression in guard, dbg is not allowed in guards");
  const location = binary(yield* formatStacktraceEntry(stacktraceAt(env)));
  const lines = freshVariable("report");
  return quote`
    ${lines} = Macro.__dbg_start__()
    ${new Instrumenter(lines).whole(code)}
    Macro.__dbg__(${location}, ${lines}, ${options})`;
}

def("dbg(code, options, env)", [is.term, is.term, environment], "The code that `dbg/2` expands to.", dbg);
