import { perWorld } from "../../runtime";
import type { Term } from "../../term";

/** What `Code.put_compiler_option/2` has set, by name. */
export const compilerOptions = perWorld(() => new Map<string, Term>());
