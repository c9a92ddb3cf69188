// The text at either end of a node, which could run into a sign that is written beside it.

import { SIGIL_CLOSERS } from "../../syntax";
import { render } from "../layout";
import { type Code, childrenOf } from "./tree";

/** What a node starts with. Names and the brackets that run into nothing are left out. */
export function leadingText(code: Code): string {
  if (code.isEnclosed) return "(";
  switch (code.kind) {
    case "number":
    case "placeholder":
      return render(code.doc, Infinity);
    case "function":
      return "&";
    case "bits":
      return "<<";
    case "quoted":
      return code.prefix;
    case "unary":
      return code.operator;
    default: {
      const [role, first] = childrenOf(code)[0] ?? [];
      return first && (role === "receiver" || role === "left") ? leadingText(first) : "";
    }
  }
}

/** What a node ends with, with the same omissions. */
export function trailingText(code: Code): string {
  if (code.isEnclosed) return ")";
  switch (code.kind) {
    case "atom":
      return render(code.doc, Infinity);
    case "bits":
      return ">>";
    case "quoted": {
      const last = code.parts.at(-1);
      return (
        (typeof last === "string" ? last.slice(-1) : "") + (SIGIL_CLOSERS[code.delimiter] ?? "") + code.suffix
      );
    }
    case "unary":
    case "binary":
    case "segment":
    case "stepped range":
    case "keywords":
    case "pair":
      return trailingText(childrenOf(code).at(-1)![1]);
    default:
      return "";
  }
}
