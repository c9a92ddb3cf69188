import type { CodeCell } from "../../state/notebook";
import { AstPane } from "./AstPane";
import { Divider } from "./Divider";
import { ResultPane } from "./ResultPane";
import { SourcePane } from "./SourcePane";
import { useSyntax } from "./useSyntax";

export function CodeCellView({ cell }: { cell: CodeCell }) {
  const syntax = useSyntax(cell.source);
  return (
    <div className="card">
      <div className="panes">
        <SourcePane id={cell.id} source={cell.source} parsed={syntax.current} />
        <Divider index={0} label="Width of the source" />
        <AstPane cell={cell} syntax={syntax} />
        <Divider index={1} label="Width of the tree" />
        <ResultPane id={cell.id} />
      </div>
    </div>
  );
}
