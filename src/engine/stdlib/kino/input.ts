// An input. The page holds its value, so that neither a run nor a restart loses what was typed.

import { type Task, awaitPromise, currentProcess, isCellProcess, runtimeError } from "../../runtime";
import type { Field, FieldValue, RichOutput } from "../../runtime/rich-output";
import type { Term } from "../../term";
import { testing } from "../ex-unit/tested-cell";
import { Control } from "./control";
import type { Action } from "./protocol";
import { currentRun } from "./runs";

/** What one kind of input makes of its options. */
export interface InputKind {
  readonly field: Omit<Field, "key" | "label">;
  /** The value while it is untouched. */
  readonly default: Term;
  /** `undefined` for what the field cannot hold. */
  read(value: FieldValue): Term | undefined;
  /** Options that the field does not show, but whose change makes it another input. */
  readonly identity?: string;
}

/** The same for the next run's field, if that has the same place among the cell's fields and the same looks. */
export function nextKey(description: unknown): string {
  const run = currentRun();
  const text = JSON.stringify(description);
  let hash = 0;
  for (let index = 0; index < text.length; index++)
    hash = (Math.imul(hash, 1_000_003) + text.charCodeAt(index)) | 0;
  return `${run.cellId}:${run.fieldCount++}:${(hash >>> 0).toString(36)}`;
}

export class Input extends Control {
  readonly field: Field;

  constructor(
    label: string,
    private readonly kind: InputKind,
  ) {
    super();
    this.field = { ...kind.field, label, key: nextKey([label, kind.field, kind.identity]) };
  }

  output(): RichOutput {
    return this.show((id) => ({ kind: "input", id, field: this.field }));
  }

  termOf(value: FieldValue | undefined): Term {
    return (value === undefined ? undefined : this.kind.read(value)) ?? this.kind.default;
  }

  *read(): Task {
    if (!isCellProcess() && currentProcess() !== testing().process)
      throw runtimeError(
        "an input can only be read in a cell's own process\nRead it before starting the process, or get its changes with Kino.listen/2.",
      );
    if (!this.isShown)
      throw runtimeError(
        "this input has not been rendered, so it has no value\nMake it the last value of a cell, or pass it to Kino.render/1. The fields of a form come with the form's events.",
      );
    const { host } = currentProcess().world;
    const { key } = this.field;
    const { reads } = currentRun();
    if (!reads.has(key))
      reads.set(key, { value: host.fieldValue && (yield* awaitPromise(host.fieldValue(key))) });
    return this.termOf(reads.get(key)!.value);
  }

  protected detailsOf(action: Action) {
    return action.type === "change" ? { value: this.termOf(action.values[0]) } : undefined;
  }
}
