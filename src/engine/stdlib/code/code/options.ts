// Reading the arguments of the functions that take source text.

import { type Task, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, NIL, type Term, keywordFlag, keywordGet, textOf } from "../../../term";
import { toBinary } from "../../text/chardata";

export const numberIn = (given: Term, key: string): number | undefined =>
  is.index.accept(keywordGet(given, key) ?? NIL);

export const fileIn = (given: Term): string => is.text.accept(keywordGet(given, "file") ?? NIL) ?? "nofile";

export function* sourceText(source: Term): Task<string> {
  return textOf(yield* toBinary(source));
}

export function refuseOptions(given: Term, name: string, keys: readonly string[]): void {
  const lacking = keys.find((key) => keywordFlag(given, key) && keywordGet(given, key) !== EMPTY);
  if (lacking) throw notAvailable(`the :${lacking} option of Code.${name}`);
}
