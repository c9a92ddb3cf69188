import { useCallback, useMemo } from "react";
import { outline, type OutlineNode, type Parsed } from "../../engine/syntax";
import type { Request } from "../../state/engine/client";
import { useAnswer } from "../../state/engine/useAnswer";
import { focusCell } from "../../state/page/focus";
import type { AstView, CodeCell } from "../../state/notebook/notebook";
import { setView } from "../../state/notebook/notebookStore";
import { pointAt, usePointing } from "../../state/page/pointing";
import { useIsCovered } from "../../state/exercise/prediction";
import { Code } from "../code/Code";
import { usePaneMarks } from "../tools/paneMarks";
import { Tree } from "../tree/Tree";
import { Choice } from "../ui/Choice";
import { Guard } from "../ui/Guard";
import { Switch } from "../ui/Switch";
import { lazy } from "../ui/lazy";
import { Pane } from "./Pane";
import { useColumns } from "./useColumns";
import type { Syntax } from "./useSyntax";

const LispView = lazy(() => import("./LispView"));

const views: Record<AstView, string> = { tree: "Tree", term: "Term", lisp: "Lisp" };

/** A tree may be a little taller than its source, but never taller than a small screen. */
const TREE_ROWS = { least: 14, most: 28 };

interface SourceTreeProps {
  readonly id: string;
  readonly parsed: Parsed;
  readonly isCurrent: boolean;
}

function SourceTree({ id, parsed, isCurrent }: SourceTreeProps) {
  const lines = parsed.source.split("\n", TREE_ROWS.most).length;
  const height = Math.max(lines, TREE_ROWS.least);
  const onTree = usePaneMarks(id, parsed.source)?.onTree;
  const root = useMemo(() => (onTree ? onTree(outline(parsed)) : outline(parsed)), [parsed, onTree]);
  const cursor = usePointing((state) => (state.cursor?.cellId === id ? state.cursor.offset : undefined));
  const point = (node: OutlineNode | undefined) => {
    if (usePointing.getState().pointed?.span !== node) pointAt(id, node);
  };
  const link = isCurrent && {
    cursor,
    onPoint: point,
    onChoose: (node: OutlineNode) => focusCell(id, node.from),
  };
  return <Tree root={root} label="Syntax tree" height={height} {...link} />;
}

function TermView({ source, metadata }: { source: string; metadata: boolean }) {
  const [element, width] = useColumns();
  const request: Request<string | undefined> = useCallback(
    ({ shell }) => shell.quotedTerm(source, { metadata, width }),
    [source, metadata, width],
  );
  const { answer, error } = useAnswer(request);
  return (
    <div ref={element} className="code">
      {error ? <p className="result-note">{error}</p> : <Code source={answer ?? ""} />}
      {metadata && answer?.includes(", Elixir}") && (
        <p className="result-note term-note">
          This is what <code>quote</code> gives. It also sets each variable's context to <code>Elixir</code>,
          where typed code has <code>nil</code>.
        </p>
      )}
    </div>
  );
}

export function AstPane({ cell, syntax: { current, lastGood } }: { cell: CodeCell; syntax: Syntax }) {
  const { id, view } = cell;
  const isCovered = useIsCovered(cell, "ast");
  const shown = view?.ast ?? "tree";
  const metadata = view?.metadata ?? false;
  const isCurrent = current?.ok === true;
  const hasTree = lastGood !== undefined && lastGood.source.trim() !== "";
  const controls = (
    <div className={hasTree ? "pane-controls" : "pane-controls on-demand"}>
      {shown === "term" && (
        <Switch
          label="Metadata"
          checked={metadata}
          onChange={(on) => setView(id, { metadata: on || undefined })}
        />
      )}
      <Choice
        label="View of the AST"
        options={views}
        value={shown}
        onChange={(ast) => setView(id, { ast: ast === "tree" ? undefined : ast })}
      />
    </div>
  );
  return (
    <Pane
      id={id}
      pane="ast"
      isFolded={view?.folded?.includes("ast")}
      isCovered={isCovered}
      controls={controls}
    >
      {!hasTree && current?.ok === false && (
        <p className="pane-body result-note">No tree until the code parses.</p>
      )}
      {hasTree && (
        <div className="pane-body" data-dimmed={isCurrent ? undefined : ""}>
          <Guard key={shown} retryOn={lastGood}>
            {shown === "tree" && <SourceTree id={id} parsed={lastGood} isCurrent={isCurrent} />}
            {shown === "term" && <TermView source={lastGood.source} metadata={metadata} />}
            {shown === "lisp" && <LispView parsed={lastGood} />}
          </Guard>
        </div>
      )}
    </Pane>
  );
}
