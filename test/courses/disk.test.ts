import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { run } from "../../src/cli/run";
import { Shell } from "../../src/engine/shell";

const COURSE = {
  "progress.json": "{}",
  "secret.txt": "no",
  "reading/data.csv": "a,b",
  "reading/files/é.txt": "attached",
  "reading/deps/x.txt": "",
};

async function runInCourse(source, ...given) {
  const top = mkdtempSync(join(tmpdir(), "blue-files-"));
  onTestFinished(() => rmSync(top, { recursive: true }));
  for (const [path, text] of Object.entries({ ...COURSE, "reading/a.exs": source })) {
    mkdirSync(dirname(join(top, path)), { recursive: true });
    writeFileSync(join(top, path), text);
  }
  symlinkSync("../secret.txt", join(top, "reading/link.txt"));
  let printed = "";
  for (const stream of ["stdout", "stderr"])
    vi.spyOn(process[stream], "write").mockImplementation((text) => Boolean((printed += text)));
  const flags = given.flatMap((path) => ["--files", join(top, path)]);
  await run(["--results", ...flags, join(top, "reading/a.exs")]).finally(() => vi.restoreAllMocks());
  return { top, printed: printed.trim() };
}

it.each([
  ["{File.cwd!(), File.ls!()}", [], '{"/home/playground", []}'],
  ['{File.read!("data.csv"), File.ls!()}', ["reading/data.csv"], '{"a,b", ["data.csv"]}'],
  [
    '{File.read!(__DIR__ <> "/../progress.json"), File.ls!("..")}',
    ["progress.json"],
    '{"{}", ["progress.json", "reading"]}',
  ],
  ["File.ls!()", ["reading"], '["a.exs", "data.csv", "files"]'],
  ['File.stat!("data.csv").size', ["reading"], "3"],
  [
    'for name <- ["é.txt", "data.csv"], do: File.read!(Kino.FS.file_path(name))',
    ["reading"],
    '["attached", "a,b"]',
  ],
  [
    'Kino.FS.file_path("data.csv")',
    [],
    expect.stringContaining('(RuntimeError) this notebook has no file named "data.csv"'),
  ],
])("%s with %j", async (source, given, expected) => {
  expect((await runInCourse(source, ...given)).printed).toEqual(expected);
});

it("changes only its own copies", async () => {
  const source =
    'File.write!("data.csv", "!", [:append]); File.write!("new", ""); File.rm_rf!("files"); File.read!("data.csv")';
  const { top, printed } = await runInCourse(source, "reading");
  expect(printed).toBe('"a,b!"');
  expect(readFileSync(join(top, "reading/data.csv"), "utf8")).toBe("a,b");
  expect(["new", "files"].map((name) => existsSync(join(top, "reading", name)))).toEqual([false, true]);
});

it("names a path that is missing", async () => {
  await expect(runInCourse("1", "absent.csv")).rejects.toThrow(/absent\.csv\. There is no such file/);
});

it("follows files that come and go while the notebook runs, and gives a trial the originals", async () => {
  const file = (text) => ({ size: text.length, read: () => Buffer.from(text) });
  const kept = ["kept", file("1")];
  let files = new Map([kept, ["gone", file("2")]]);
  const host = { emit() {}, readLine: async () => undefined, defer: setImmediate };
  const shell = new Shell({ ...host, files: () => ({ notebook: "a.livemd", files }) });
  onTestFinished(() => shell.close());
  const cell = { cellId: "a", number: 1, source: "Map.new(File.ls!(), &{&1, File.read!(&1)})" };
  await shell.run({ ...cell, source: 'File.write!("kept", "changed")', above: [] });
  files = new Map([kept, ["new", file("3")]]);
  expect((await shell.run({ ...cell, above: [] })).text).toBe('%{"kept" => "changed", "new" => "3"}');
  const { outcome } = await shell.trial({ owner: "test", cells: [cell], seconds: 60 });
  expect(outcome.text).toBe('%{"kept" => "1", "new" => "3"}');
});
