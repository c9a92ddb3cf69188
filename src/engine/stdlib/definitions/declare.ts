import type { Env, Snapshot } from "../../expand";
import { argumentError, library } from "../../runtime";
import { remoteNode } from "../../syntax";
import type { Term } from "../../term";
import { refuseInPatternOrGuard } from "../kernel/declare";
import { payload } from "../support/checks";
import { type Draft, draftFor } from "./draft";
import type { Origin } from "./origin";

export const definitions = library("Kernel.Definitions", "");

/** Code that calls one of the hidden functions. */
export const hiddenCall = (name: string, ...args: Term[]): Term =>
  remoteNode(definitions.module.name, name, args);

export const isSnapshot = payload<Snapshot>();
export const isOrigin = payload<Origin>();

/** The draft whose body this code belongs to. */
export const draftAt = (env: Env): Draft => draftFor("put_attribute/3", env.module);

export function requireModule(env: Env, macro: string): void {
  if (!env.module) throw argumentError(`cannot invoke ${macro} outside module`);
}

/** Definitions stand directly in a module's body. */
export function requireModuleBody(env: Env, macro: string): void {
  refuseInPatternOrGuard(env, macro);
  requireModule(env, macro);
  if (env.function) throw argumentError(`cannot invoke ${macro} inside function/macro`);
}
