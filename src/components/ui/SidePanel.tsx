import { X } from "lucide-react";
import { type ReactNode, type RefObject, useEffect } from "react";
import { isInOverlay } from "../app/chord";
import { Button } from "./Button";
import "./side-panel.css";

interface SidePanelProps {
  readonly ref: RefObject<HTMLElement | null>;
  readonly className: string;
  readonly title: string;
  /** Shown beside the title. */
  readonly detail?: ReactNode;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Stands beside the notebook or the slide, or on a narrow screen below it. The page has room for one. */
export function SidePanel({ ref, className, title, detail, onClose, children }: SidePanelProps) {
  useEffect(() => {
    const opener = document.activeElement;
    ref.current!.focus();
    document.body.classList.add("beside-panel");
    return () => {
      document.body.classList.remove("beside-panel");
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, [ref]);
  return (
    <aside
      ref={ref}
      className={`side-panel ${className}`}
      aria-label={title}
      tabIndex={-1}
      onKeyDown={(event) => {
        if (event.key !== "Escape" || isInOverlay(event.nativeEvent)) return;
        event.preventDefault();
        onClose();
      }}
    >
      <div className="side-panel-title">
        <h2>{title}</h2>
        <span className="muted">{detail}</span>
        <Button icon={X} label="Close" onClick={onClose} />
      </div>
      {children}
    </aside>
  );
}
