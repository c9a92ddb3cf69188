import { type Doc, concat, text } from "../algebra";
import { blockInParens, clausesInParens, fnDoc } from "./blocks";
import { accessDoc, callDoc, receiverDoc } from "./calls";
import { Comments } from "./comments";
import { bitsDoc, keywordsDoc, listDoc, mapDoc, pairDoc, tupleDoc } from "./containers";
import { binaryDoc, isBinaryOperation, isOperation, steppedRangeDoc, unaryDoc } from "./operators";
import { inParens, withMarks } from "./pieces";
import { quotedDoc } from "./strings";
import { type Code, type Position, isHeredoc } from "./tree";

/**
 * Where an expression stands, which decides whether a call in it needs parentheses. A `bare` argument is one
 * of a call without parentheses; a `sole` one has no other beside it.
 */
export type Context =
  "statement" | "operand" | "argument" | "sole argument" | "bare argument" | "sole bare argument";

export const isBareArgument = (context: Context): boolean => context.endsWith("bare argument");

interface PrintOptions {
  /** See `ReadOptions`. */
  readonly quirks: boolean;
  readonly keepsParensOff: (name: string, arity: number) => boolean;
}

export class Printer {
  /** How far the second line of an operation is indented. */
  operandIndent = 2;

  constructor(
    readonly options: PrintOptions,
    readonly comments: Comments,
    private readonly keepsNewlines = true,
  ) {}

  /** For a part that leaves its comments to the expression around it. */
  withoutComments(keepsNewlines = this.keepsNewlines): Printer {
    return new Printer(this.options, new Comments([]), keepsNewlines);
  }

  doc(code: Code, context: Context): Doc {
    return withMarks(this.unmarked(code, context), code);
  }

  /** In parentheses if it is an operation. */
  operand(code: Code, context: Context): Doc {
    const doc = this.doc(code, context);
    return isOperation(code) ? inParens(doc) : doc;
  }

  /** In parentheses if it is an operation on two operands. */
  term(code: Code, context: Context): Doc {
    const doc = this.doc(code, context);
    return isBinaryOperation(code, this) ? inParens(doc) : doc;
  }

  hasNewline(position: Position): boolean {
    return this.keepsNewlines && position.hasNewline === true;
  }

  /** Whether it may start on a line that it does not fit on, and break inside its own brackets. */
  hugs(code: Code): boolean {
    switch (code.kind) {
      case "tuple":
      case "bits":
        return this.hasNewline(code) || this.comments.anyBetween(code.line, code.closingLine);
      case "map":
        return code.items.length > 0 || code.name !== undefined;
      case "list":
      case "fn":
      case "clauses":
      case "aliases":
        return true;
      default:
        return isHeredoc(code);
    }
  }

  private unmarked(code: Code, context: Context): Doc {
    switch (code.kind) {
      case "number":
      case "value":
      case "atom":
        return code.doc;
      case "variable":
        return text(code.name);
      case "quoted":
        return quotedDoc(this, code);
      case "alias":
        return code.base
          ? concat(this.operand(code.base, context), text(code.path && `.${code.path}`))
          : text(code.path);
      case "list":
        return listDoc(this, code.items, code);
      case "keywords":
        return keywordsDoc(this, code.items, context);
      case "pair":
        return pairDoc(this, code, context);
      case "tuple":
        return tupleDoc(this, code, "fill");
      case "aliases":
        return concat(receiverDoc(this, code.base), ".", tupleDoc(this, code, "break"));
      case "map":
        return mapDoc(this, code);
      case "bits":
        return bitsDoc(this, code);
      case "block":
        return blockInParens(this, code);
      case "parenthesized":
        return inParens(this.doc(code.inner, context));
      case "fn":
        return fnDoc(this, code);
      case "clauses":
        return clausesInParens(code.clauses.length > 1 ? this.withoutComments() : this, code.clauses, {});
      case "nullary":
        return isBareArgument(context) && code.operator === ".." ? "(..)" : code.operator;
      case "unary":
        return unaryDoc(this, code, context);
      case "binary":
        return binaryDoc(this, code, context, this.operandIndent);
      case "stepped range":
        return steppedRangeDoc(this, code.items, context);
      case "access":
        return accessDoc(this, code);
      case "call":
        return callDoc(this, code, context);
    }
  }
}
