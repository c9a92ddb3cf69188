import type { Process } from "../../../runtime";
import { Handle } from "../../../term";
import { DynamicSupervision } from "./dynamic";
import { OrderedSupervision } from "./ordered";
import type { Supervision } from "./server";

/** `undefined` unless the process is a supervisor. */
export function supervisionOf(subject: Process): Supervision | undefined {
  const state = subject.server?.state;
  const kept: unknown = state instanceof Handle && state.payload;
  return kept instanceof OrderedSupervision || kept instanceof DynamicSupervision ? kept : undefined;
}
