import { useMemo } from "react";
import { lisp } from "../../engine/desugar";
import type { Parsed } from "../../engine/syntax";
import { Code } from "../code/Code";
import { lispColours } from "../code/lispColours";
import { useColumns } from "./useColumns";

export default function LispView({ parsed }: { parsed: Parsed }) {
  const [element, columns] = useColumns();
  const text = useMemo(() => lisp(parsed.ast, columns), [parsed, columns]);
  return (
    <div ref={element} className="code">
      <Code source={text} colours={lispColours} />
    </div>
  );
}
