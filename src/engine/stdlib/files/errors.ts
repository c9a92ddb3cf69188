import { show } from "../../print";
import { type Raised, raised } from "../../runtime";
import { Atom, NIL, type Term, atom, binary, isBinary, textOf } from "../../term";
import { defexception } from "../exceptions";
import { FAILURES } from "./disk";

export const describeReason = (reason: Term): string =>
  new Map(Object.entries(FAILURES)).get(reason instanceof Atom ? reason.name : "") ??
  `unknown POSIX error${reason instanceof Atom ? `: ${reason.name}` : ""}`;

const plain = (term: Term): string => (isBinary(term) ? textOf(term) : show(term));
const BLANK = binary("");

defexception("File.Error", { reason: NIL, path: NIL, action: BLANK }, (get) => {
  const action = plain(get("action"));
  const isFull = action === "remove directory" && get("reason") === atom("eexist");
  return `could not ${action} ${show(get("path"))}: ${isFull ? "directory is not empty" : describeReason(get("reason"))}`;
});

for (const name of ["File.CopyError", "File.RenameError"])
  defexception(name, { reason: NIL, source: NIL, destination: NIL, on: BLANK, action: BLANK }, (get) => {
    const where = get("on") === BLANK ? "" : `. ${plain(get("on"))}`;
    return `could not ${plain(get("action"))} from ${show(get("source"))} to ${show(get("destination"))}${where}: ${describeReason(get("reason"))}`;
  });

defexception(
  "File.LinkError",
  { reason: NIL, existing: NIL, new: NIL, action: BLANK },
  (get) =>
    `could not ${plain(get("action"))} from ${show(get("new"))} to ${show(get("existing"))}: ${describeReason(get("reason"))}`,
);

export const fileError = (action: string, path: Term, reason: Term): Raised =>
  raised("File.Error", { reason, path, action: binary(action) });
