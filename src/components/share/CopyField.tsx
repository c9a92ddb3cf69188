import { Check, Copy } from "lucide-react";
import { useId, useRef, useState } from "react";
import { copyText } from "../../state/page/clipboard";
import { Button } from "../ui/Button";

interface CopyFieldProps {
  readonly label: string;
  readonly text: string;
  readonly action: string;
  readonly primary?: boolean;
  /** Whether the text is on the clipboard already. */
  readonly copied?: boolean;
}

export function CopyField({ label, text, action, primary, copied }: CopyFieldProps) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const [status, setStatus] = useState(copied ? "copied" : "idle");
  const copy = async () => {
    field.current?.select();
    setStatus((await copyText(text)) ? "copied" : "refused");
  };
  return (
    <div className="copy-field">
      <label htmlFor={id}>{label}</label>
      <span role="status" className={status === "copied" ? "copy-done" : "muted"}>
        {status === "copied" && (
          <>
            <Check aria-hidden /> Copied
          </>
        )}
        {status === "refused" && "Selected: press Ctrl+C or ⌘C"}
      </span>
      <input
        id={id}
        ref={field}
        className="field"
        readOnly
        value={text}
        onFocus={(event) => event.target.select()}
      />
      <Button variant={primary ? "primary" : "outline"} icon={Copy} onClick={() => void copy()}>
        {action}
      </Button>
    </div>
  );
}
