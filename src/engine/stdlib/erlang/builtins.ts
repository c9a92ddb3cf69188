import { type Library, library } from "../../runtime";
import { kernel } from "../kernel/declare";

export const { defbif } = library("erlang", "The functions that are built into the virtual machine.");

/** Declares one built-in function in `Kernel` and in `:erlang`, under another name there if one is given. */
export const defsharedAs =
  (erlangName?: string): Library["defbif"] =>
  (signature, checks, doc, body) => {
    kernel.defbif(signature, checks, doc, body);
    const parameters = signature.slice(signature.indexOf("("));
    defbif(erlangName ? erlangName + parameters : signature, checks, doc, body);
  };

export const defshared = defsharedAs();
