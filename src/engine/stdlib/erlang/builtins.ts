import { type Library, badArgumentSaying, type Raised, library } from "../../runtime";
import * as is from "../../runtime/checks";

export const { defbif } = library("erlang", "The functions that are built into the virtual machine.");
export const kernel = library("Kernel");

/** Declares one built-in function in `Kernel` and in `:erlang`, under another name there if one is given. */
export const shared =
  (erlangName?: string): Library["defbif"] =>
  (signature, checks, doc, body) => {
    kernel.defbif(signature, checks, doc, body);
    const parameters = signature.slice(signature.indexOf("("));
    defbif(erlangName ? erlangName + parameters : signature, checks, doc, body);
  };

export const defshared = shared();

/** Operators do not say which operand was wrong. */
export const badOperand = (): Raised => badArgumentSaying("argument error");

export const operand = <Value>(inner: is.Check<Value>): is.Check<Value> =>
  is.check(inner.problem, (term) => {
    const value = inner.accept(term);
    if (value === undefined) throw badOperand();
    return value;
  });

export const worded = <Value>(problem: string, inner: is.Check<Value>): is.Check<Value> => ({
  ...inner,
  problem,
});
