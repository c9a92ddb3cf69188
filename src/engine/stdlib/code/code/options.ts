// Reading the arguments of the functions that take source text.

import type { Task } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { NIL, type Term, keywordGet, textOf } from "../../../term";
import { toBinary } from "../../binaries/chardata";

export const numberIn = (given: Term, key: string): number | undefined =>
  is.index.accept(keywordGet(given, key) ?? NIL);

export const fileIn = (given: Term): string => is.text.accept(keywordGet(given, "file") ?? NIL) ?? "nofile";

export function* sourceText(source: Term): Task<string> {
  return textOf(yield* toBinary(source));
}
