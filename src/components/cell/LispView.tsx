import { useMemo } from "react";
import { lisp } from "../../engine/desugar";
import type { Parsed } from "../../engine/syntax";
import { Code } from "../code/Code";
import { lispColours } from "../code/lispColours";

/** About what the pane holds on a laptop. */
const COLUMNS = 48;

export default function LispView({ parsed }: { parsed: Parsed }) {
  const text = useMemo(() => lisp(parsed.ast, COLUMNS), [parsed]);
  return <Code source={text} colours={lispColours} />;
}
