import fc from "fast-check";
import { expect, it } from "vitest";
import { notebooksIn } from "../../src/state/course/contents";
import { follow, pathFrom } from "../../src/state/course/paths";
import { fileAddress, parseAddress } from "../../src/state/web/address";

it.each([
  ["b.livemd", { path: "reading/b.livemd", heading: "" }],
  ["./../exercises/my%20own.livemd?x=1#caf%C3%A9", { path: "exercises/my own.livemd", heading: "café" }],
  ["/start.livemd", { path: "start.livemd", heading: "" }],
  ["..\\images\\100%.png", { path: "images/100%.png", heading: "" }],
  ["../../outside.livemd", { heading: "" }],
])("follows %s", (address, expected) => expect(follow(address, "reading/a.livemd")).toEqual(expected));

it("finds a file again by the path that a notebook would write", () => {
  const path = fc.stringMatching(/^([ab]{1,2}\/){0,3}[xy]$/);
  fc.assert(
    fc.property(path, path, (from, to) => follow(pathFrom(from, to), from).path === to),
    { seed: 12 },
  );
});

it("lists front pages first, and numbers by their value", () => {
  const listed = [
    "start.livemd",
    "README.md",
    "a.livemd",
    "2/z.livemd",
    "10/index.livemd",
    "10/9.livemd",
    "10/10.livemd",
  ];
  const files = [...listed, "mix.exs", "2/notes.md", "x.png"].reverse();
  expect(notebooksIn(new Map(files.map((path) => [path, new Blob()])))).toEqual(listed);
});

const fetched = (written) => fileAddress(parseAddress(written, "https://school.example/blue/").href).href;

it.each([
  [
    "https://github.com/o/p/blob/main/a%20b/c.livemd?plain=1#L3",
    "https://raw.githubusercontent.com/o/p/main/a%20b/c.livemd",
  ],
  [
    "github.com/o/p/raw/refs/heads/main/c.livemd",
    "https://raw.githubusercontent.com/o/p/refs/heads/main/c.livemd",
  ],
  ["https://gist.github.com/o/12ab#file-c-livemd", "https://gist.githubusercontent.com/o/12ab/raw/"],
  [
    "https://gist.github.com/o/12ab/raw/34cd/c.livemd",
    "https://gist.githubusercontent.com/o/12ab/raw/34cd/c.livemd",
  ],
  [
    "https://github.com.other.example/o/p/blob/main/c.livemd",
    "https://github.com.other.example/o/p/blob/main/c.livemd",
  ],
  ["https%3A%2F%2Fother.example%2Fc.livemd%3Fv%3D2", "https://other.example/c.livemd?v=2"],
  ["week1/c.livemd", "https://school.example/blue/week1/c.livemd"],
])("fetches %s from %s", (written, expected) => expect(fetched(written)).toBe(expected));

it.each([
  ["", "names no address"],
  ["javascript:alert(1)", "https:// or http://"],
  ["data:text/plain,1", "https:// or http://"],
  ["file:///c.livemd", "https:// or http://"],
  ["https://me:secret@other.example/c.livemd", "user name or password"],
  ["https://", "no web address"],
  ["https://github.com/o/p/tree/main/reading", "shows no file"],
])("refuses %j", (written, message) => expect(() => fetched(written)).toThrow(message));
