import { ArrowLeftRight, ChevronsDown, Columns2, Footprints, Layers, type LucideIcon } from "lucide-react";
import { memo, useEffect, useRef } from "react";
import type { OpenTool } from "../../state/notebook/notebook";
import { toggleTool } from "../../state/editing/tools";
import { useShownRun } from "../result/useShownRun";
import { Button } from "../ui/Button";
import "./tools.css";

type ToolName = OpenTool["name"];

export const tools: Record<ToolName, { title: string; purpose: string; icon: LucideIcon }> = {
  desugar: { title: "Desugar", purpose: "Remove the syntax sugar, one rung at a time", icon: ChevronsDown },
  expand: { title: "Expand", purpose: "Step through the macros", icon: Layers },
  evaluate: { title: "Evaluate", purpose: "Run the cell again, and step through the run", icon: Footprints },
  compare: { title: "Compare", purpose: "See whether another spelling has the same AST", icon: Columns2 },
  processes: { title: "Processes", purpose: "Step through spawns and messages", icon: ArrowLeftRight },
};

export const ToolTabs = memo(function ToolTabs({ id, open }: { id: string; open: ToolName | undefined }) {
  const tabs = useRef<HTMLDivElement>(null);
  const hasProcesses = useShownRun(id)?.processes?.hasEvents;
  const names = (Object.keys(tools) as ToolName[]).filter(
    (name) => name !== "processes" || name === open || hasProcesses,
  );
  const wasOpen = useRef(open);
  // A tool that opened below the window's edge would seem not to have opened.
  useEffect(() => {
    if (open && open !== wasOpen.current) tabs.current!.scrollIntoView({ block: "nearest" });
    wasOpen.current = open;
  }, [open]);
  return (
    <div ref={tabs} className="tool-tabs">
      {names.map((name) => (
        <Button
          key={name}
          small
          icon={tools[name].icon}
          title={tools[name].purpose}
          aria-expanded={name === open}
          onClick={() => toggleTool(id, name)}
        >
          {tools[name].title}
        </Button>
      ))}
    </div>
  );
});
