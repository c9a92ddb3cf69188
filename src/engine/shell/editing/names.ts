// What names mean at a point in the notebook, for completion and documentation alike.

import { type Env, resolveAlias } from "../../expand";
import { EMPTY, atom } from "../../term";

/** The module that `Foo.Bar` or `:foo` names there. */
export function moduleNamed(text: string, env: Env) {
  return text.startsWith(":") ? atom(text.slice(1)) : resolveAlias(text.split(".").map(atom), EMPTY, env);
}

export const firstParagraph = (doc = ""): string =>
  doc
    .trim()
    .split(/\n\s*\n/, 1)[0]
    .replace(/\s+/g, " ");

/** Splits `Enum.ma` into `Enum` and `ma`. A name without a dot has no receiver. */
export function splitName(text: string): { receiver?: string; last: string } {
  const dot = text.lastIndexOf(".");
  return dot < 0 ? { last: text } : { receiver: text.slice(0, dot), last: text.slice(dot + 1) };
}

export const isModuleName = (text: string): boolean => /^(?::\w+|[A-Z]\w*(?:\.[A-Z]\w*)*)$/.test(text);
