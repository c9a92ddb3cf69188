import { Keyboard } from "lucide-react";
import { type KeyboardEvent, useState } from "react";
import type { FieldValue, OutputOf } from "../../engine/runtime/rich-output";
import { useFields } from "../../state/running/fields";
import { inputChanged } from "../../state/running/running";
import { Button } from "../ui/Button";
import { FieldView } from "./FieldView";
import { act, interact } from "./interact";
import { ABANDONED, Note, useSilence } from "./silence";

/** It stays usable when it has ended, as the next run reads what it holds. */
export function InputView({ output }: { output: OutputOf<"input"> }) {
  const { id, field } = output;
  const silence = useSilence(output);
  function change(value: FieldValue): void {
    act(id, { type: "change", values: [value] });
    // Without an engine, every cell is stale already.
    interact<string[]>({ type: "changed", key: field.key, value }).then(inputChanged, () => {});
  }
  return (
    <div className="kino-control">
      <FieldView key={field.key} field={field} onChange={change} />
      <Note text={silence === ABANDONED && silence} />
    </div>
  );
}

export function ButtonView({ output }: { output: OutputOf<"button"> }) {
  const silence = useSilence(output);
  return (
    <div className="kino-control">
      <Button variant="outline" disabled={Boolean(silence)} onClick={() => act(output.id, { type: "click" })}>
        {output.label}
      </Button>
      <Note text={silence} />
    </div>
  );
}

export function FormView({ output }: { output: OutputOf<"form"> }) {
  const { id, fields, submit, resets, reportsChanges } = output;
  const silence = useSilence(output);
  const report = (type: "change" | "submit") =>
    act(id, { type, values: fields.map(({ key }) => useFields.getState()[key]) });
  return (
    <form
      className="kino-control"
      onSubmit={(event) => {
        event.preventDefault();
        if (submit === undefined) return;
        report("submit");
        useFields.setState(Object.fromEntries(resets.map((key) => [key, undefined])));
      }}
    >
      <fieldset disabled={Boolean(silence)}>
        {fields.map((field) => (
          <FieldView key={field.key} field={field} onChange={() => reportsChanges && report("change")} />
        ))}
        {submit !== undefined && (
          <Button type="submit" variant="outline">
            {submit}
          </Button>
        )}
      </fieldset>
      <Note text={silence} />
    </form>
  );
}

/** While it is on and has the focus, every key but Tab and Escape goes to the program alone. */
export function KeyboardView({ output }: { output: OutputOf<"keyboard"> }) {
  const silence = useSilence(output);
  const [onFor, setOnFor] = useState<string>();
  const isOn = onFor === output.id && !silence;
  function turn(enabled: boolean): void {
    if (enabled === isOn) return;
    setOnFor(enabled ? output.id : undefined);
    act(output.id, { type: "status", enabled });
  }
  function press(event: KeyboardEvent): void {
    if (!isOn || event.key === "Tab") return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Escape") turn(false);
    else if (!event.repeat) act(output.id, { type: event.type as "keydown" | "keyup", key: event.key });
  }
  return (
    <div className="kino-control">
      <Button
        variant="outline"
        icon={Keyboard}
        aria-pressed={isOn}
        disabled={Boolean(silence)}
        onClick={({ currentTarget }) => {
          currentTarget.focus(); // Safari gives a clicked button no focus.
          turn(!isOn);
        }}
        onBlur={() => turn(false)}
        onKeyDown={press}
        onKeyUp={press}
      >
        Send keys
      </Button>
      <Note text={silence ?? (isOn && "Your keys go to the program. Press Escape to finish.")} />
    </div>
  );
}
