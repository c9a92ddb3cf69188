import { Raised, type Task, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, type Term, alias, errorTuple, field, okTuple, structName } from "../../term";
import { iodataToBinary } from "../binaries/chardata";
import { decode } from "./jason/decode";
import { encode } from "./jason/encoder";
import "./jason/macros";
import "./jason/ordered-object";

const { def } = library("Jason", "Writes and reads JSON, as the package of this name does.");

const OWN_ERRORS = new Set<Term | undefined>(["Jason.DecodeError", "Jason.EncodeError"].map(alias));

/** Errors of Jason's own come back in a tuple. Others, such as those of a user's encoder, stay raised. */
function* inTuple(task: Task): Task {
  try {
    return okTuple(yield* task);
  } catch (error) {
    if (!(error instanceof Raised) || error.kind !== "error") throw error;
    const kind = structName(error.reason);
    const lacksEncoder =
      kind === alias("Protocol.UndefinedError") && field(error.reason, "protocol") === alias("Jason.Encoder");
    if (lacksEncoder || OWN_ERRORS.has(kind)) return errorTuple(error.reason);
    throw error;
  }
}

for (const [name, what, work] of [
  [
    "decode",
    "The term that JSON spells",
    (input: Term, options: Term) => decode(iodataToBinary(input), options),
  ],
  ["encode", "The term as JSON, in a string", encode],
  ["encode_to_iodata", "The term as JSON, in iodata", encode],
] as const) {
  const checks = [is.term, is.optional(is.term, EMPTY)] as const;
  def(`${name}!(input, opts \\\\ [])`, checks, `${what}. Raises if that fails.`, work);
  def(
    `${name}(input, opts \\\\ [])`,
    checks,
    `${what}: \`{:ok, result}\` or \`{:error, exception}\`.`,
    (input, options) => inTuple(work(input, options)),
  );
}
