// What a learner needs to know to read the steps. Code stands between backticks.

import { ERLANG } from "../../compile";
import { asCall, asRemoteCall, replaceNodes } from "../../syntax";
import { Atom, type Term } from "../../term";

function namesIn(tree: Term, nameOf: (node: Term) => string | undefined): Set<string | undefined> {
  const names = new Set<string | undefined>();
  replaceNodes(tree, (node) => void names.add(nameOf(node)));
  return names;
}

const listed = (items: readonly string[]): string =>
  [items.slice(0, -1).join(", "), items.at(-1)].filter(Boolean).join(" and ");

/** They look as if they had steps to show. Among other steps, a `case` is plainly where macros end. */
export function specialFormsNote(tree: Term, hasSteps: boolean): string | undefined {
  const present = namesIn(tree, (node) => {
    const head = asCall(node)?.head;
    return head instanceof Atom ? head.name : undefined;
  });
  const forms = ["with", "for", ...(hasSteps ? [] : ["case", "cond", "try", "receive"])].filter((name) =>
    present.has(name),
  );
  if (forms.length === 0) return undefined;
  const subject = listed(forms.map((name) => `\`${name}\``));
  return forms.length === 1
    ? `${subject} is a special form, not a macro: the compiler handles it itself, so it has no step.`
    : `${subject} are special forms, not macros: the compiler handles them itself, so they have no steps.`;
}

const IN_ELIXIR = new Map([
  ["orelse", "or"],
  ["andalso", "and"],
  ["=:=", "==="],
  ["=/=", "!=="],
  ["=<", "<="],
]);

export function erlangCallsNote(result: Term): string | undefined {
  const present = namesIn(result, (node) => {
    const call = asRemoteCall(node);
    return call?.receiver === ERLANG ? call.name.name : undefined;
  });
  const meanings = [...IN_ELIXIR].flatMap(([name, operator]) =>
    present.has(name) ? `\`:erlang.${/^\w/.test(name) ? name : `"${name}"`}\` is \`${operator}\`` : [],
  );
  return meanings.length > 0 ? `Guards use Erlang's own operators: ${listed(meanings)}.` : undefined;
}
