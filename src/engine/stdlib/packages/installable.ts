import { type Library, library, libraryModules } from "../../runtime";

/** Declares a module that a notebook has only once it has installed the package, so that its name stays free. */
export function installable(name: string, doc: string): Library {
  const declared = library(name, doc);
  libraryModules.delete(declared.module.name);
  return declared;
}
