import { type Task, badArgument, call } from "../../runtime";
import { type Binary, type Fun, type Term, isBinary, list, oneOrMany } from "../../term";
import { iodataToBinary } from "../binaries/chardata";
import { join, slice } from "../binaries/utf8";
import { type Found, between } from "./pattern";

/** Puts a binary, or what a function makes of the match, in the place of each match. */
export function* replaceMatches(
  bytes: Binary,
  matches: readonly Found[],
  replacement: Binary | Fun,
  insertAt?: Term,
): Task<Binary> {
  const parts = between(bytes, matches);
  if (isBinary(replacement) && insertAt === undefined) return join(parts, replacement);
  const result: Term[] = [parts[0]];
  for (const [index, found] of matches.entries()) {
    const match = slice(bytes, ...found);
    result.push(
      isBinary(replacement) ? inserted(replacement, match, insertAt!) : yield call(replacement, match),
    );
    result.push(parts[index + 1]);
  }
  return iodataToBinary(list(result));
}

/** The option `:insert_replaced`: the offsets in the replacement where the match goes. */
function inserted(replacement: Binary, match: Binary, insertAt: Term): Binary {
  const offsets = oneOrMany(insertAt);
  if (!offsets.every((at): at is number => typeof at === "number" && at >= 0 && at <= replacement.length))
    throw badArgument(4, "invalid options");
  return join(
    between(
      replacement,
      offsets.sort((a, b) => a - b).map((at) => [at, at]),
    ),
    match,
  );
}
