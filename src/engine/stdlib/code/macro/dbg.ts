// `dbg/2`. The code runs as written, but the parts worth showing pass their values through a report.

import { type Env, KERNEL, nextCounter, quoteIn, verbatim } from "../../../expand";
import { type Task, keyOf, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Call, argsOf, asCall, callNode, metaOf, variableNode } from "../../../syntax";
import {
  Atom,
  NIL,
  TRUE,
  type Term,
  alias,
  binary,
  keyword,
  keywordGet,
  list,
  listItems,
} from "../../../term";
import { formatStacktraceEntry } from "../../exceptions";
import { refuseInPatternOrGuard } from "../../kernel/declare";
import { pipe, unpipe } from "../../kernel/pipe";
import { environment, stacktraceAt } from "../environment";
import "./dbg-printing";

const { def } = library("Macro");
const quote = quoteIn("Macro");

const LOGICAL = ["and", "or", "&&", "||"];

/** How one value is shown. */
interface Layout {
  /** What to print for it, if its code was rewritten. */
  readonly code?: Term;
  readonly heading?: string;
  readonly isPiped?: boolean;
  readonly endsParagraph?: boolean;
  /** Waits to be printed with the next value. */
  readonly isHeld?: boolean;
}

const LAST: Layout = { endsParagraph: true };

/** Rewrites code so that it fills in a report. */
class Instrumenter {
  constructor(
    private readonly report: Term,
    private readonly env: Env,
  ) {}

  whole(code: Term): Term {
    const call = asCall(code);
    if (!(call?.head instanceof Atom)) return this.shown(code, LAST);
    const { head, args } = call;
    const key = keyOf(head.name, args.length);
    const clauses = listItems(keywordGet(args.at(-1) ?? NIL, "do") ?? NIL);
    if (key === "|>/2") return this.pipeline(code);
    if (head.name === "__block__" && args.length > 0) return this.block(args);
    if (key === "case/2" && clauses) return this.caseOf(code, call, clauses);
    if (key === "cond/1" && clauses) return this.cond(code, call, clauses);
    if (key === "if/2" && this.isKernels(key)) return this.ifOf(code, call);
    if (head.name === "with" && args.length > 0) return this.withOf(code, call);
    return this.logic(code, LAST);
  }

  private isKernels(key: string): boolean {
    return this.env.imports.some(({ module, macros }) => module === KERNEL && macros.has(key));
  }

  private shown(value: Term, { code = value, heading, isPiped, endsParagraph, isHeld }: Layout = {}): Term {
    const flag = (isSet?: boolean): Term | undefined => (isSet ? TRUE : undefined);
    const layout = keyword({
      heading: heading === undefined ? undefined : binary(heading),
      piped: flag(isPiped),
      last: flag(endsParagraph),
      held: flag(isHeld),
    });
    return quote`Macro.__dbg_show__(${this.report}, ${verbatim(code, { unquote: false })}, ${value}, ${layout})`;
  }

  private logic(code: Term, layout?: Layout): Term {
    const operator = LOGICAL.find((name) => argsOf(code, name, 2));
    if (!operator) return this.shown(code, layout);
    const { meta, args } = asCall(code)!;
    return this.shown(callNode(operator, [this.logic(args[0]), args[1]], meta), { ...layout, code });
  }

  private pipeline(code: Term): Term {
    const [first, ...steps] = unpipe(code);
    return steps.reduce(
      (value, step, index) =>
        this.shown(pipe(value, step), {
          code: step,
          isPiped: true,
          endsParagraph: index === steps.length - 1,
        }),
      this.shown(first),
    );
  }

  private block(items: readonly Term[]): Term {
    return callNode(
      "__block__",
      items.map((item, index) => this.shown(item, { endsParagraph: index === items.length - 1 })),
    );
  }

  private taking(number: number, ...body: Term[]): Term {
    return callNode("__block__", [quote`Macro.__dbg_clause__(${this.report}, ${number})`, ...body]);
  }

  private caseOf(code: Term, { meta, args }: Call, clauses: readonly Term[]): Term {
    const subject = this.shown(args[0], { ...LAST, heading: "Case argument:" });
    const numbered = mapClauses(clauses, (head, body, number) => [head, this.taking(number, body)]);
    const heading = "Case expression (clause # matched):";
    return this.shown(callNode("case", [subject, numbered], meta), { ...LAST, code, heading });
  }

  private cond(code: Term, { meta }: Call, clauses: readonly Term[]): Term {
    const test = freshVariable("test");
    const numbered = mapClauses(clauses, (head, body, number) => {
      const [condition, ...others] = listItems(head) ?? [];
      if (condition === undefined || others.length > 0) return [head, body];
      const heading = "Cond clause (clause # matched):";
      const passed = this.shown(test, { ...LAST, code: condition, heading, isHeld: true });
      return [list([callNode("=", [test, condition])]), this.taking(number, passed, body)];
    });
    return this.shown(callNode("cond", [numbered], meta), { ...LAST, code, heading: "Cond expression:" });
  }

  private ifOf(code: Term, { meta, args }: Call): Term {
    const condition = this.shown(args[0], { ...LAST, heading: "If condition:" });
    return this.shown(callNode("if", [condition, args[1]], meta), {
      ...LAST,
      code,
      heading: "If expression:",
    });
  }

  private withOf(code: Term, { meta, args }: Call): Term {
    const steps = args.map((step) => {
      const operator = ["<-", "="].find((name) => argsOf(step, name, 2));
      if (!operator) return step;
      const [pattern, value] = argsOf(step, operator)!;
      return callNode(operator, [pattern, this.shown(value, { isHeld: true })], metaOf(step));
    });
    return quote`
      Macro.__dbg_note__(${this.report}, "With clauses:")
      ${this.shown(callNode("with", steps, meta), { ...LAST, code, heading: "\nWith expression:" })}`;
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
  refuseInPatternOrGuard(env, "dbg");
  const location = binary(yield* formatStacktraceEntry(stacktraceAt(env)));
  const report = freshVariable("report");
  return quote`
    ${report} = Macro.__dbg_start__(${location}, ${options})
    ${new Instrumenter(report, env).whole(code)}`;
}

def("dbg(code, options, env)", [is.term, is.term, environment], "The code that `dbg/2` expands to.", dbg);
