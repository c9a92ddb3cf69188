import type { Term } from "../term";
import type { Site } from "./site";

/** A warning, or an error found while compiling. */
export interface Diagnostic {
  readonly severity: "warning" | "error";
  /** Elixir's first sentence, then any hint of ours on a new line. */
  readonly message: string;
  readonly site: Site | undefined;
  /** The column after the name that it is about, where the site has a column. */
  readonly endColumn?: number;
  /** Given to `IO.warn/2`. Otherwise it follows from the site. */
  readonly stacktrace?: Term;
}
