import type { CodeCell } from "../../state/notebook";
import { useNotebook } from "../../state/notebookStore";
import { AstPane } from "./AstPane";
import { Divider } from "./Divider";
import { ResultPane } from "./ResultPane";
import { SourcePane } from "./SourcePane";
import { useSyntax } from "./useSyntax";

/** From here on, a source may be taller than a small window. */
const TALL = { lines: 16, characters: 800 };

export function CodeCellView({ cell }: { cell: CodeCell }) {
  const isTall = cell.source.length > TALL.characters || cell.source.split("\n").length > TALL.lines;
  // The prompt scrolls into view, which must not hide the result just above it.
  const isLast = useNotebook(({ layout }) => layout.ids.at(-2) === cell.id);
  const syntax = useSyntax(cell.source);
  return (
    <div className={cell.exercise ? "card card-with-exercise" : "card"}>
      <div className={isTall || isLast ? "panes panes-sticky" : "panes"}>
        <SourcePane id={cell.id} source={cell.source} parsed={syntax.current} />
        <Divider index={0} label="Width of the source" />
        <AstPane cell={cell} syntax={syntax} />
        <Divider index={1} label="Width of the tree" />
        <ResultPane key={cell.id} id={cell.id} />
      </div>
    </div>
  );
}
