import { useFocus } from "../page/focus";
import type { OpenTool } from "../notebook/notebook";
import { findCell, setView } from "../notebook/notebookStore";
import { runCell } from "../running/running";

const freshTools: { [Name in OpenTool["name"]]: OpenTool & { name: Name } } = {
  desugar: { name: "desugar", step: 0 },
  expand: { name: "expand", step: 0, display: "code", showKernel: true, showDefinitions: false },
  evaluate: { name: "evaluate", step: 0 },
  compare: { name: "compare", step: 0, other: "" },
  processes: { name: "processes", step: 0 },
};

/** Tools as they were when closed, so that a stray click loses no typed text. */
const closedTools = new Map<string, OpenTool>();

export function toggleTool(id: string, name: OpenTool["name"]): void {
  const cell = findCell(id);
  if (cell?.kind !== "code") return;
  const open = cell.view?.tool;
  if (open) closedTools.set(`${id} ${open.name}`, open);
  const tool = open?.name === name ? undefined : (closedTools.get(`${id} ${name}`) ?? freshTools[name]);
  setView(id, { tool });
  // A run is recorded whenever this tool is open.
  if (tool?.name === "evaluate") void runCell(id);
  if (tool?.name === "compare" && tool.other === "") useFocus.setState({ spellingRequest: id });
}
