// What a notebook has installed. It is kept as a module, so that it goes when its cell is run again or deleted.

import { show } from "../../print";
import {
  Module,
  type Raised,
  type Task,
  awaitDownload,
  currentWorld,
  findModule,
  loadModule,
  notAvailable,
} from "../../runtime";
import { type Atom, EMPTY, type Term, alias, atom } from "../../term";
import { applications } from "../system/applications";
import { INSTALLABLE, isBuiltIn, packageOf, withDependencies } from "./known";

interface Installation {
  readonly names: readonly string[];
  /** What a second `Mix.install` must repeat. */
  readonly request: Term;
}

const PROJECT = alias("Mix.InstallProject");
const installations = new WeakMap<Module, Installation>();
const provided = new WeakSet<Module>();

export function installation(): Installation | undefined {
  const project = findModule(PROJECT);
  return project && installations.get(project);
}

const ADVICE = new Map([
  ["kino_aoc", "Paste your input into a cell or a Kino.Input.textarea, or add it as a file."],
]);

function refusal(module: Atom, key?: string): Raised | undefined {
  const found = findModule(module);
  if (currentWorld().linker.openModules.has(module) || (found && !provided.has(found))) return undefined;
  const name = packageOf(module, installation()?.names ?? []);
  if (name === undefined) return undefined;
  if (isBuiltIn(name))
    return notAvailable(
      show(module) + (key ? `.${key}` : ""),
      `Only a part of the package :${name} is built in.`,
    );
  const origin = module.name === name ? undefined : `${show(module)} is one of its modules.`;
  return notAvailable(`the package :${name}`, ADVICE.get(name) ?? origin);
}

function* provide(name: string): Task<void> {
  applications().loaded.set(atom(name), EMPTY);
  applications().running.set(atom(name), undefined);
  // From now on it draws values that no kino made, such as a supervisor's pid.
  if (name === "kino") yield* loadModule(alias("Kino.Render"));
  const download = INSTALLABLE.get(name)?.();
  for (const module of download ? (yield* awaitDownload(download)).default : []) {
    provided.add(module);
    if (!findModule(module.name)) currentWorld().linker.define(module);
  }
}

export function* record(installed: Installation): Task<void> {
  for (const name of ["mix", ...withDependencies(installed.names).filter(isBuiltIn)]) yield* provide(name);
  const project = new Module(PROJECT);
  project.doc = "";
  installations.set(project, installed);
  const { linker } = currentWorld();
  linker.define(project);
  linker.packageRefusal = refusal;
}
