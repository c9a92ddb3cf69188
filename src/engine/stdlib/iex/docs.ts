// What `h` prints.

import { type Env, KERNEL, expandFully } from "../../expand";
import { show, styleSequence, toCode } from "../../print";
import { type Task, currentWorld, keyOf, libraryModules, loadModule, refuseIfReal } from "../../runtime";
import { argsOf, asCall, asRemoteCall, asVariable } from "../../syntax";
import { Atom, type Term } from "../../term";
import { type Callable, SPECIAL_FORMS, callablesInScope, callablesOf, specialForms } from "./callables";
import { columns } from "./printing";

/** iex centres the heading on 80 columns, which the Result pane seldom has. */
function page(heading: string, doc = ""): string {
  const painted = currentWorld().host.drawsColors
    ? styleSequence("cyan") + heading + styleSequence("reset")
    : heading;
  return `${painted}\n\n${doc}`.trimEnd();
}

const listing = (callables: readonly Callable[]): string =>
  columns([...new Set(callables.map(({ name, arity }) => keyOf(name, arity)))].sort());

/** An operator's signature is declared in prefix form, and shown as it is used. */
function headingOf({ kind, name, arity, signature }: Callable): string {
  const operands =
    /^(?:[^\p{L}_]+|and|or|in)$/u.test(name) && signature?.slice(name.length).match(/^\((\w+), (\w+)\)$/);
  const head = operands ? `${operands[1]} ${name} ${operands[2]}` : (signature ?? keyOf(name, arity));
  return `${kind === "macro" ? "defmacro" : "def"} ${head}`;
}

function* callablesIn(name: Atom): Task<Callable[] | undefined> {
  if (name === SPECIAL_FORMS) return specialForms;
  const module = yield* loadModule(name);
  if (!module) yield* refuseIfReal(name);
  return module && callablesOf(module);
}

const notLoaded = (module: Atom): string => `Could not load module ${show(module)}, got: nofile`;

/** A library module's doc is short, so the names that `h` can explain follow it. */
export function* modulePage(name: Atom): Task<string> {
  const callables = yield* callablesIn(name);
  if (!callables) return notLoaded(name);
  const module = yield* loadModule(name);
  if (module && module !== libraryModules.get(name))
    return module.doc ? page(show(name), module.doc) : `No documentation for ${show(name)} was found`;
  return page(show(name), `${module?.doc ?? ""}\n\n${listing(callables)}`.trim());
}

function* functionPages(
  module: Atom | undefined,
  name: string,
  arity: number | undefined,
  env: Env,
): Task<string> {
  const callables = module ? yield* callablesIn(module) : yield* callablesInScope(env);
  if (!callables) return notLoaded(module!);
  const pages = callables
    .filter(
      (each) =>
        each.name === name && (arity === undefined || each.arity === arity || each.module === SPECIAL_FORMS),
    )
    .sort((a, b) => a.arity - b.arity)
    .map((each) => page(headingOf(each), each.doc));
  // Default arguments give one signature several arities.
  if (pages.length > 0) return [...new Set(pages)].join("\n\n");
  return `No documentation for ${show(module ?? KERNEL)}.${arity === undefined ? name : keyOf(name, arity)} was found`;
}

/** The text for `Module`, `Module.name` or `name`, the last two perhaps with `/arity`. */
export function* helpOn(topic: Term, env: Env): Task<string> {
  const [named, count] = argsOf(topic, "/", 2) ?? [topic];
  const arity = typeof count === "number" ? count : undefined;
  const remote = asRemoteCall(named);
  const call = asCall(named);
  const local = asVariable(named)?.name ?? (call?.args.length === 0 ? call.head : undefined);
  if (!remote && local instanceof Atom) return yield* functionPages(undefined, local.name, arity, env);
  const receiver = remote?.receiver ?? topic;
  const module = argsOf(receiver, "__aliases__") ? yield* expandFully(receiver, env) : receiver;
  if (!(module instanceof Atom))
    return `The "h" helper expects a Module, Module.fun or Module.fun/arity, got: ${toCode(topic)}\nTo learn about a value, use i.`;
  return yield* remote ? functionPages(module, remote.name.name, arity, env) : modulePage(module);
}
