import { type ChangeEvent, useEffect, useEffectEvent, useId, useRef, useState } from "react";
import type { Field, FieldValue } from "../../engine/runtime/rich-output";
import { useFields } from "../../state/running/fields";
import { useNotebook } from "../../state/notebook/notebookStore";

type Element = HTMLInputElement & HTMLTextAreaElement & HTMLSelectElement;

interface FieldProps {
  readonly field: Field;
  /** Called once an edit has settled, as the field's `debounce` says. */
  readonly onChange: (value: FieldValue) => void;
}

useNotebook.subscribe((state, previous) => state.loads !== previous.loads && useFields.setState({}, true));

/** Keeps a field's value in the store at each key, so that a run reads what is on the screen, unless that is invalid. */
function useEditing({ field: { key, type, initial, debounce }, onChange }: FieldProps) {
  const stored = useFields((values) => values[key]);
  const [refused, setRefused] = useState<{ text: string; problem: string }>();
  const element = useRef<Element>(null);
  const unsettled = useRef<{ before: FieldValue | undefined; timer?: number }>(undefined);

  function settle(): void {
    if (!unsettled.current) return;
    const { before = initial, timer } = unsettled.current;
    clearTimeout(timer);
    unsettled.current = undefined;
    const value = useFields.getState()[key];
    if (value !== undefined && value !== before) onChange(value);
  }

  function edit({ target }: ChangeEvent<Element>): void {
    const editing = (unsettled.current ??= { before: stored });
    const { valid } = target.validity;
    setRefused(valid ? undefined : { text: target.value, problem: target.validationMessage });
    useFields.setState({
      [key]: !valid ? editing.before : type === "checkbox" ? target.checked : target.value,
    });
    clearTimeout(editing.timer);
    if (debounce === 0) settle();
    else if (debounce !== "blur") editing.timer = window.setTimeout(settle, debounce);
  }

  // The browser's own `change` also tells of Enter, and of a picker that closes. React's comes at each key.
  const settleNow = useEffectEvent(settle);
  useEffect(() => {
    const field = element.current!;
    const finish = () => debounce === "blur" && setTimeout(settleNow);
    field.addEventListener("change", finish);
    return () => {
      field.removeEventListener("change", finish);
      settleNow();
    };
  }, [debounce]);

  return { element, value: refused?.text ?? stored ?? initial, problem: refused?.problem, edit, settle };
}

export function FieldView(props: FieldProps) {
  const { type, label, bounds, choices, monospace } = props.field;
  const id = useId();
  const { element, value, problem, edit, settle } = useEditing(props);
  const common = {
    id,
    ref: element,
    onChange: edit,
    onBlur: settle,
    "aria-label": label.trim() ? undefined : "Input",
  };
  const typed = {
    ...common,
    value: String(value),
    className: "field",
    autoComplete: "off",
    autoCapitalize: "off",
    spellCheck: false,
    "aria-invalid": problem !== undefined,
    "aria-describedby": problem && `${id}-problem`,
  };
  return (
    <div className="kino-field" data-type={type}>
      <label htmlFor={id}>
        {label}
        {(type === "time" || type === "datetime-local") && " (UTC)"}
      </label>
      {type === "checkbox" ? (
        <input {...common} type="checkbox" checked={value === true} />
      ) : type === "textarea" ? (
        <textarea {...typed} rows={4} data-monospace={monospace ? "" : undefined} />
      ) : type === "select" ? (
        <select {...common} className="field" value={String(value)}>
          {choices!.map((choice, index) => (
            <option key={index} value={index}>
              {choice}
            </option>
          ))}
        </select>
      ) : type === "range" || type === "color" ? (
        <span className="kino-picker">
          <input {...common} {...bounds} type={type} value={String(value)} />
          <span aria-hidden>{value}</span>
        </span>
      ) : (
        <input {...typed} {...bounds} type={type} />
      )}
      {problem && (
        <p id={`${id}-problem`} className="kino-problem">
          {problem}
        </p>
      )}
    </div>
  );
}
