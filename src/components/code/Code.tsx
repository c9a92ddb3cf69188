import { memo, useMemo, useState } from "react";
import { Button } from "../ui/Button";
import { elixirColours } from "./language";
import { MarkedLines } from "./MarkedText";
import type { Mark } from "./segments";

interface CodeProps {
  readonly source: string;
  /** Laid over the colours. */
  readonly marks?: readonly Mark[];
  readonly colours?: (source: string) => Mark[];
}

const FIRST_PAGE_LENGTH = 6000;

/** Coloured code, Elixir by default. Long code is drawn a page at a time. */
export const Code = memo(function Code({ source, marks = [], colours = elixirColours }: CodeProps) {
  const [pageLength, setPageLength] = useState(FIRST_PAGE_LENGTH);
  const text = source.slice(0, (marks[0]?.from ?? 0) + pageLength);
  const coloured = useMemo(() => colours(text), [colours, text]);
  return (
    <pre className="code code-lines">
      <MarkedLines text={text} marks={[...coloured, ...marks]} />
      {text.length < source.length && (
        <Button className="show-more" variant="outline" small onClick={() => setPageLength(pageLength * 4)}>
          Show more
        </Button>
      )}
    </pre>
  );
});
