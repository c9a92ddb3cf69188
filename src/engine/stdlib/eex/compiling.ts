// From a template's tokens to quoted code, by way of an engine's callbacks.

import { Raised, type Task, callRemote, exceptionOf, nested } from "../../runtime";
import { argsOf, replaceNodes } from "../../syntax";
import { type Atom, type Term, alias, binary, charlist, keyword, list, structName, unroll } from "../../term";
import { quotedOrRaise } from "../code/code/parser-options";
import { unsupportedMarker } from "./syntax-error";
import { type Reading, TemplateError, type Token, warnInTemplate } from "./tokens";

/** Stands for a body in the joined code of a block's tags, until that is parsed. */
const BODY = "__TXT__";

const codeColumn = ({ column, marker }: Token): number => column + "<%".length + marker.length;

export class Compiler {
  private readonly tokens: readonly Token[];
  private index = 0;

  constructor(
    tokens: readonly Token[],
    private readonly engine: Atom,
    private readonly reading: Reading,
    private readonly parserOptions: Term,
  ) {
    this.tokens = tokens.filter(({ kind }) => kind !== "comment");
  }

  /** Throws `TemplateError`. */
  *template(options: Term): Task {
    const state = yield* this.body(yield callRemote(this.engine, "init", options));
    const stray = this.tokens[this.index];
    if (stray.kind === "eof") return yield callRemote(this.engine, "handle_body", state);
    const part = stray.kind === "end_expr" ? "end" : "middle";
    throw new TemplateError(`unexpected ${part} of expression <%${stray.marker}${stray.text}%>`, stray);
  }

  /** Hands the engine everything up to the next tag of the enclosing block. */
  private *body(state: Term): Task {
    for (;;) {
      const token = this.tokens[this.index];
      const { kind, text, line, column } = token;
      if (kind !== "text" && kind !== "expr" && kind !== "start_expr") return state;
      this.index++;
      if (kind === "text") {
        state = yield callRemote(this.engine, "handle_text", state, keyword({ line, column }), binary(text));
      } else {
        const code =
          kind === "expr" ? yield* this.parse(text, token) : yield* nested(this.block(token, state));
        state = yield* this.expression(state, token, code);
      }
    }
  }

  private *expression(state: Term, tag: Token, code: Term): Task {
    const { kind, marker } = tag;
    if (kind === "start_expr" && marker === "" && !argsOf(code, "=", 2))
      warnInTemplate(
        this.reading,
        tag,
        `the contents of this expression won't be output unless the EEx block starts with "<%="`,
      );
    try {
      return yield callRemote(this.engine, "handle_expr", state, charlist(marker), code);
    } catch (error) {
      const hasNoClause =
        error instanceof Raised && structName(exceptionOf(error)) === alias("FunctionClauseError");
      if (!hasNoClause || marker === "" || marker === "=") throw error;
      throw new TemplateError(unsupportedMarker(marker), tag);
    }
  }

  private *block(start: Token, outer: Term): Task {
    const bodies: Term[] = [];
    let source = start.text;
    let line = start.line + start.text.split("\n").length - 1;
    for (let hasBody = !this.skipToFirstClause(); ; hasBody = true) {
      if (hasBody) {
        const state = yield* this.body(yield callRemote(this.engine, "handle_begin", outer));
        source += `${BODY}(${bodies.push(yield callRemote(this.engine, "handle_end", state)) - 1});`;
      }
      const tag = this.tokens[this.index++];
      if (tag.kind === "eof")
        throw new TemplateError("expected a closing '<% end %>' for block expression in EEx", {
          line: start.line,
          column: codeColumn(start) + start.text.search(/\S/),
        });
      source += "\n".repeat(tag.line - line) + tag.text;
      line = tag.line + tag.text.split("\n").length - 1;
      if (tag.kind === "end_expr") break;
    }
    return replaceNodes(yield* this.parse(source, start), (node) => {
      const index = argsOf(node, BODY, 1)?.[0];
      return typeof index === "number" ? bodies[index] : undefined;
    });
  }

  /** Between `case x do` and its first clause, white space is no body. */
  private skipToFirstClause(): boolean {
    let next = this.index;
    while (this.tokens[next].kind === "text" && this.tokens[next].text.trim() === "") next++;
    if (this.tokens[next].kind !== "middle_expr") return false;
    this.index = next;
    return true;
  }

  private *parse(code: string, tag: Token): Task {
    const { file, indentation } = this.reading;
    const place = keyword({ file: binary(file), line: tag.line, column: codeColumn(tag), indentation });
    return (yield* quotedOrRaise(code, list(unroll(place).items, this.parserOptions))).ast;
  }
}
