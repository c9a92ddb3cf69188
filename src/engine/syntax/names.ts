import { isAscii } from "../term";
import { mixesScripts, nameAt, normalizeName } from "./name-characters";
import { isOperator } from "./operators";

/**
 * How an atom's text can be written:
 * - `identifier`: `foo`, `foo?`; bare as an atom, a key and a function name
 * - `alias`: `Elixir`, `Elixir.Foo.Bar`
 * - `operator`: `+`, `when`; bare as an atom, a key and after a dot
 * - `quoted operator`: `::`, `^^^`, `~~~`, `<|>`; quoted as an atom and a key, bare after a dot
 * - `not callable`: `Foo`, `a@b`, `%{}`, `..`; bare as an atom and a key, quoted after a dot
 * - `other`: always quoted
 */
type NameClass = "identifier" | "alias" | "operator" | "quoted operator" | "not callable" | "other";

const NOT_CALLABLE = new Set(["%", "%{}", "{}", "<<>>", "...", "..", ".", "..//", "->"]);
const QUOTED_OPERATORS = new Set(["::", "^^^", "~~~", "<|>"]);
/** Most names are these, and need none of the slow Unicode tests. */
const PLAIN_NAME = /^[a-z_]\w*[?!]?$/;
const ALIAS = /^Elixir(?:\.[A-Z]\w*)*$/;

export function classifyName(text: string): NameClass {
  if (PLAIN_NAME.test(text)) return isOperator(text, 1) || isOperator(text, 2) ? "operator" : "identifier";
  if (NOT_CALLABLE.has(text)) return "not callable";
  if (QUOTED_OPERATORS.has(text)) return "quoted operator";
  if (isOperator(text, 1) || isOperator(text, 2)) return "operator";
  if (ALIAS.test(text)) return "alias";
  if (nameAt(text, 0) !== text) return "other";
  if (!isAscii(text) && (text !== normalizeName(text) || mixesScripts(text))) return "other";
  return /^[\p{Lu}\p{Lt}]|@/u.test(text) ? "not callable" : "identifier";
}

/** As `Macro.classify_atom/1`. */
export function classifyAtom(text: string): "alias" | "identifier" | "quoted" | "unquoted" {
  const nameClass = classifyName(text);
  if (nameClass === "alias" || nameClass === "identifier") return nameClass;
  return nameClass === "other" || nameClass === "quoted operator" ? "quoted" : "unquoted";
}
