import { type Library, library, plainBadArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import { refusing } from "../support/refusals";

export const { defbif } = library("erlang", "The functions that are built into the virtual machine.");
export const kernel = library("Kernel");

/** Declares one built-in function in `Kernel` and in `:erlang`, under another name there if one is given. */
export const defsharedAs =
  (erlangName?: string): Library["defbif"] =>
  (signature, checks, doc, body) => {
    kernel.defbif(signature, checks, doc, body);
    const parameters = signature.slice(signature.indexOf("("));
    defbif(erlangName ? erlangName + parameters : signature, checks, doc, body);
  };

export const defshared = defsharedAs();

/** Operators do not say which operand was wrong. */
export const operand = <Value>(inner: is.Check<Value>): is.Check<Value> => refusing(inner, plainBadArgument);

export const worded = <Value>(problem: string, inner: is.Check<Value>): is.Check<Value> => ({
  ...inner,
  problem,
});
