import { type Task, call, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { ERROR, Fun, atom, binary, keywordFlag, list, okTuple, rawBinary } from "../../term";
import { HOME } from "../support/facts";
import { DiskFailure, disk, tryDisk } from "./disk";
import {
  absname,
  basename,
  dirname,
  expanded,
  extname,
  isAbsolute,
  isPath,
  join,
  relative,
  relativeTo,
  simplify,
  split,
  unsplit,
} from "./paths";
import { wildcard } from "./wildcard";

const { def } = library("Path", "Taking file paths apart, and putting them together.");
const here = is.optional(isPath, binary("."));

const fromHome = (path: string): string => path.replace(/^~(?=\/|$)/, HOME);

function expand(path: string, base: string): string {
  const fromBase = absname(fromHome(path), fromHome(base));
  return expanded(fromBase, disk().cwd);
}

const withoutSuffix = (text: string, suffix: string): string =>
  text.endsWith(suffix) && text.at(-suffix.length - 1) !== "/"
    ? text.slice(0, text.length - suffix.length)
    : text;

const OF_ONE: [name: string, doc: string, operation: (path: string) => string][] = [
  ["absname", "The path from the root, with `..` left as it is.", (path) => absname(path, disk().cwd)],
  ["basename", "The last name in a path.", basename],
  ["dirname", "A path without its last name.", dirname],
  ["extname", "The extension of the last name, with its dot.", extname],
  [
    "rootname",
    "A path without its extension.",
    (path) => withoutSuffix(path, /\.[^./]*$/.exec(path)?.[0] ?? ""),
  ],
  ["relative", "A path without its leading slash.", relative],
];
for (const [name, doc, operation] of OF_ONE)
  def(`${name}(path)`, [isPath], doc, (path) => rawBinary(operation(path)));

const OF_TWO: [signature: string, doc: string, operation: (path: string, other: string) => string][] = [
  [
    "basename(path, extension)",
    "The last name in a path, without this extension.",
    (path, extension) => (path.endsWith("/") ? basename(path) : withoutSuffix(basename(path), extension)),
  ],
  ["rootname(path, extension)", "A path without this extension.", withoutSuffix],
  ["join(left, right)", "Two paths with one slash between them.", join],
];
for (const [signature, doc, operation] of OF_TWO)
  def(signature, [isPath, isPath], doc, (path, other) => rawBinary(operation(path, other)));

def(
  "join(list)",
  [is.where(is.items, (paths) => paths.length > 0)],
  "Paths with one slash between each two.",
  (paths) =>
    rawBinary(paths.map((path): string => isPath.accept(path)!).reduce((left, right) => join(left, right))),
);
def(
  'expand(path, relative_to \\\\ ".")',
  [isPath, here],
  "The path from the root, with `.`, `..` and `~` resolved.",
  (path, base) => rawBinary(expand(path, base)),
);
def("split(path)", [isPath], "The names in a path.", (path) => list(split(path).map(rawBinary)));
def("type(name)", [isPath], "`:absolute` or `:relative`.", (path) =>
  atom(isAbsolute(path) ? "absolute" : "relative"),
);
def(
  "relative_to(path, cwd, opts \\\\ [])",
  [isPath, isPath, is.options],
  "The way to a path from a folder.",
  (path, base, options) => rawBinary(relativeTo(path, base, keywordFlag(options, "force"))),
);
def(
  "relative_to_cwd(path, opts \\\\ [])",
  [isPath, is.options],
  "The way to a path from the current folder.",
  (path, options) => rawBinary(relativeTo(path, disk().cwd, keywordFlag(options, "force"))),
);

for (const name of ["safe_relative", "safe_relative_to"])
  def(
    `${name}(path, relative_to \\\\ ".")`,
    [isPath, here],
    "`{:ok, path}` if a path stays inside a folder, else `:error`.",
    (path, base) => {
      const names = simplify(split(path));
      if (isAbsolute(path) || names[0] === "..") return ERROR;
      const [folder, target] = [base, unsplit([base, ...names])].map((each) =>
        tryDisk(() => disk().locate(each).path),
      );
      if (folder instanceof DiskFailure || target instanceof DiskFailure)
        return okTuple(rawBinary(unsplit(names)));
      const inner = relativeTo(target, folder, false);
      return isAbsolute(inner) ? ERROR : okTuple(rawBinary(inner === "." ? "" : inner));
    },
  );

def(
  "wildcard(glob, opts \\\\ [])",
  [isPath, is.options],
  "The paths that fit a pattern with `*`, `**`, `?`, `[abc]` or `{a,b}`.",
  (glob, options) => list(wildcard(glob, keywordFlag(options, "match_dot")).map(rawBinary)),
);

def(
  "absname(path, relative_to)",
  [isPath, is.either(is.fun(0), isPath)],
  "The path as seen from a folder, with `..` left as it is.",
  function* (path, base): Task {
    const folder = !(base instanceof Fun) ? base : isAbsolute(path) ? "" : isPath.accept(yield call(base))!;
    return rawBinary(absname(path, folder));
  },
);
