import { perWorld } from "../../runtime";

/** What `Code.put_compiler_option/2` sets. */
export const compilerOptions = perWorld(() => ({ ignoresModuleConflict: false }));
