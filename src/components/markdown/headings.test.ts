import { expect, test } from "vitest";
import { findAnchor } from "./headings";

const cells = [
  "## Maps & `Map.get/2`\n\n### Your Turn\n\n```\n# Hidden\n```",
  "Größe\n---\n\n### Your Turn\n\n### Your Turn\n\n### [Step](https://example.com) 2",
  '<a name="note"></a>\n\n<h3 align="center">In <i>HTML</i></h3>',
].map((source, index) => ({ id: String(index), kind: "markdown", source }));

test.each([
  ["maps--mapget2", "0", 0],
  ["maps-map-get-2", "0", 0],
  ["your-turn", "0", 0],
  ["your-turn-1", "1", 0],
  ["your-turn-2", "1", 1],
  ["größe", "1", 0],
  ["step-2", "1", 0],
  ["note", "2", 0],
  ["in-html", "2", 0],
])("#%s", (anchor, cellId, occurrence) => {
  expect(findAnchor(cells, anchor)).toMatchObject({ cellId, occurrence });
});

test.each(["hidden", "your-turn-3", ""])("#%s leads nowhere", (anchor) => {
  expect(findAnchor(cells, anchor)).toBeUndefined();
});
