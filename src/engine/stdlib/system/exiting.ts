import { perWorld } from "../../runtime";
import type { Term } from "../../term";

/** A script comes to an end, and then calls its hooks. A notebook in the page does not. */
export const script = perWorld(() => ({ willExit: false, exitHooks: [] as Term[] }));
