// The fixture never changes. JSON has no Blob, so it holds the file's content as text.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { fromRecord } from "../../src/state/formats/saved";
import { fromFileRecord } from "../../src/state/formats/saved-file";
import { courseNotebookId } from "../../src/state/session/address";

const frozen = JSON.parse(readFileSync(new URL("../fixtures/v2/saved-course.json", import.meta.url), "utf8"));

it("opens a saved notebook of a course", () => {
  const saved = fromRecord(frozen.notebook);
  expect(saved).toMatchObject({
    url: "https://school.example/reading/caf%C3%A9.livemd",
    place: { folder: "k3j-9x-2a", path: "reading/café.livemd", course: "Elixir 101" },
    notebook: { title: "Café", cells: [{ source: 'File.read!("data.csv")' }] },
  });
  expect(courseNotebookId(saved.place)).toBe(saved.id);
});

it("opens a saved file", async () => {
  const [path, content] = fromFileRecord({ ...frozen.file, content: new Blob([frozen.file.content]) });
  expect([path, await content.text()]).toEqual(["reading/data.csv", "a,b\n"]);
});
