import { useMemo, useState } from "react";
import { parseCell, type Parsed, type ParseResult } from "../../engine/syntax";
import { useSettled } from "../ui/useSettled";

export interface Syntax {
  /** The parse of the source as it stands; absent while a long cell waits for a pause in the typing. */
  readonly current: ParseResult | undefined;
  /** The last source that parsed. */
  readonly lastGood: Parsed | undefined;
}

const LONG_CELL = 50_000;
const LONG_CELL_PAUSE_MS = 300;

export function useSyntax(source: string): Syntax {
  const parsedSource = useSettled(source, source.length > LONG_CELL ? LONG_CELL_PAUSE_MS : 0);
  const result = useMemo(() => parseCell(parsedSource), [parsedSource]);
  const [lastGood, setLastGood] = useState(result.ok ? result : undefined);
  if (result.ok && result !== lastGood) setLastGood(result);
  return { current: parsedSource === source ? result : undefined, lastGood: result.ok ? result : lastGood };
}
