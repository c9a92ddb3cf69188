import { notAvailable } from "../../runtime";
import type { Term } from "../../term";

export function toCode(_ast: Term): string {
  throw notAvailable("Macro.to_string/1");
}
