import type { ReactNode } from "react";

interface PaneProps {
  readonly name: "Source" | "Quoted AST" | "Result";
  readonly className: string;
  /** Shown at the right of the name. */
  readonly controls?: ReactNode;
  readonly children: ReactNode;
}

export function Pane({ name, className, controls, children }: PaneProps) {
  return (
    <section className={`pane ${className}`} aria-label={name}>
      <div className="pane-bar">
        <span className="pane-name" data-name={name} />
        {controls}
      </div>
      {children}
    </section>
  );
}
