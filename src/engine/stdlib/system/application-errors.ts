// `Application.format_error/1`.

import { inspect } from "../../print";
import type { Task } from "../../runtime";
import { Atom, type Term, atom, charlist, equals, isList, tagged, textOf, tupleItems } from "../../term";
import { toBinary } from "../binaries/chardata";
import { formatExit, formatMfa } from "../exceptions";
import { EXIT } from "../signals/signals";

const ABOUT_A_NAME = /^(already_started|not_started|already_loaded|not_loaded)$/;

const ABOUT_A_VALUE = new Map(
  Object.entries({
    invalid_name: "invalid application name",
    invalid_options: "invalid application options",
    invalid_restart_type: "invalid application restart type",
    bad_application: "bad application",
    badstartspec: "bad application start specs",
  }),
);

function* callText(call: Term): Task<string | undefined> {
  const [module, name, args] = tupleItems(call, 3) ?? [];
  return module instanceof Atom && name instanceof Atom && isList(args)
    ? yield* formatMfa(module, name, args)
    : undefined;
}

export function* errorText(reason: Term): Task<string> {
  const [kind, detail] = tupleItems(reason, 2) ?? [];
  if (kind === undefined) return yield* formatExit(reason);
  const [call, returned] = (kind === atom("bad_return") && tupleItems(detail, 2)) || [detail];
  const callee = yield* callText(call);
  if (callee && returned === undefined) return `${callee} returned an error: ${yield* formatExit(kind)}`;
  if (callee) {
    const [cause] = tagged(returned, EXIT, 2) ?? [];
    return cause === undefined
      ? `${callee} returned a bad value: ${yield* inspect(returned)}`
      : `exited in: ${callee}\n    ** (EXIT) ${yield* formatExit(cause, "\n        ")}`;
  }
  if (equals(kind, charlist("no such file or directory")))
    return `could not find application file: ${textOf(yield* toBinary(detail))}`;
  const tag = kind instanceof Atom ? kind.name : "";
  if (ABOUT_A_NAME.test(tag) && detail instanceof Atom)
    return `${tag.replace("_", " ")} application ${detail.name}`;
  return ABOUT_A_VALUE.has(tag)
    ? `${ABOUT_A_VALUE.get(tag)}: ${yield* inspect(detail)}`
    : yield* formatExit(reason);
}
