import { EditorView, placeholder } from "@codemirror/view";
import { Plus, X } from "lucide-react";
import { type ReactNode, useId, useMemo, useRef } from "react";
import { flushSync } from "react-dom";
import { parseCell } from "../../engine/syntax";
import { showToast } from "../../state/page/toasts";
import { syntaxProblems } from "../cell/problems";
import { Editor } from "../editor/Editor";
import { Button } from "../ui/Button";
import "../ui/fieldset.css";

interface FieldProps {
  readonly label: string;
  readonly value: string | undefined;
  readonly example?: string;
  /** Where the heading above says it already. */
  readonly hidesLabel?: boolean;
  readonly onChange: (value: string) => void;
}

export function CodeField({ label, value = "", example = "", hidesLabel, onChange }: FieldProps) {
  const textId = useId();
  const viewRef = useRef<EditorView>(null);
  const extensions = useMemo(
    () => [placeholder(example), EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" })],
    [label, example],
  );
  const problems = useMemo(() => syntaxProblems(value, parseCell(value)), [value]);
  return (
    <div className="code-field">
      {!hidesLabel && <span className="form-label">{label}</span>}
      <Editor
        textId={textId}
        source={value}
        onChange={onChange}
        extensions={extensions}
        problems={problems}
        viewRef={viewRef}
      />
    </div>
  );
}

export function TextField({ label, value = "", example, hidesLabel, onChange }: FieldProps) {
  return (
    <label className="text-field">
      <span className={hidesLabel ? "visually-hidden" : "form-label"}>{label}</span>
      <textarea
        className="field"
        rows={1}
        placeholder={example}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}

interface ListFieldProps<Item> {
  readonly title: string;
  /** What one item is called. */
  readonly noun: string;
  readonly help: ReactNode;
  readonly items: readonly Item[] | undefined;
  readonly blank: Item;
  readonly onChange: (items: readonly Item[]) => void;
  readonly children: (item: Item, number: number, replace: (item: Item) => void) => ReactNode;
}

export function ListField<Item>({
  title,
  noun,
  help,
  items = [],
  blank,
  onChange,
  children,
}: ListFieldProps<Item>) {
  const list = useRef<HTMLFieldSetElement>(null);

  function add(): void {
    flushSync(() => onChange([...items, blank]));
    const added = list.current!.querySelector(".form-item:last-of-type");
    added?.querySelector<HTMLElement>("textarea, .cm-content")?.focus();
  }

  function remove(index: number): void {
    onChange(items.toSpliced(index, 1));
    list.current!.querySelector<HTMLElement>(":scope > .button")!.focus();
    showToast(`The ${noun} is removed.`, { action: { label: "Undo", run: () => onChange(items) } });
  }

  return (
    <fieldset className="fieldset" ref={list}>
      <legend>{title}</legend>
      <p className="form-help">{help}</p>
      {items.map((item, index) => (
        // After a removal, no editor may go on with the undo history of the item that it showed before.
        <div key={`${index} of ${items.length}`} className="form-item">
          <div>{children(item, index + 1, (changed) => onChange(items.with(index, changed)))}</div>
          <Button small icon={X} label={`Remove ${noun} ${index + 1}`} onClick={() => remove(index)} />
        </div>
      ))}
      <Button small variant="outline" icon={Plus} onClick={add}>
        Add a {noun}
      </Button>
    </fieldset>
  );
}
