import type { ReactNode } from "react";
import type { Forest, ProcessNode } from "../../engine/runtime/pictures";
import "./tree.css";

/** What a node says of itself in every picture. */
export function Identity({ node: { name, pid, role, tie, strategy, restarts } }: { node: ProcessNode }) {
  return (
    <>
      <strong>{name}</strong>{" "}
      <span className="process-pid">
        {pid?.replace("#PID", "") ?? (role === "table" ? "ETS table" : "not running")}
      </span>{" "}
      {strategy && (
        <span className="process-tag">
          <span className="visually-hidden">supervisor, </span>
          {strategy}
        </span>
      )}{" "}
      {tie === "linked" && <span className="process-tag">linked</span>}{" "}
      {restarts > 0 && (
        <span className="process-tag process-restarts">restarted {restarts.toLocaleString("en")}×</span>
      )}
    </>
  );
}

interface ProcessTreeProps {
  readonly forest: Forest;
  readonly draw: (node: ProcessNode) => ReactNode;
}

/** Nested lists. The `data-layout` of an element around them says how they are laid out. */
export function ProcessTree({ forest: { nodes, omitted }, draw }: ProcessTreeProps) {
  if (nodes.length === 0 && omitted === 0) return null;
  return (
    <ul className="process-tree">
      {nodes.map((node) => (
        <li key={node.key} data-tie={node.tie}>
          <div className="process" data-role={node.role}>
            {draw(node)}
          </div>
          <ProcessTree forest={node.below} draw={draw} />
        </li>
      ))}
      {omitted > 0 && (
        <li>
          <div className="process process-more">and {omitted.toLocaleString("en")} more</div>
        </li>
      )}
    </ul>
  );
}
