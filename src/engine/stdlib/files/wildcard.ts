import { rawBinary, textOf } from "../../term";
import { Inode, disk } from "./disk";
import { split, unsplit, withoutNullByte } from "./paths";

const escapeForRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

function sourceOf(glob: string): string {
  return glob.replace(
    /\\(.)|\[([^\]]+)\]|\{([^}]*)\}|./gsu,
    (token, escaped?: string, set?: string, choices?: string) => {
      if (set !== undefined)
        return `[${escapeForRegExp(set).replace(/(.)-(.)/gu, (range, low, high) => (low <= high ? range : ""))}]`;
      if (choices !== undefined) return `(?:${choices.split(",").map(sourceOf).join("|")})`;
      return token === "*" ? ".*" : token === "?" ? "." : escapeForRegExp(escaped ?? token);
    },
  );
}

/** The paths that fit a glob, sorted. Names that start with a dot need `matchDot`. */
export function wildcard(glob: string, matchDot: boolean): string[] {
  withoutNullByte("Path.wildcard/2", glob);
  const inside = (names: string[]): string[][] =>
    (
      disk()
        .find(unsplit(names) || ".")
        ?.names() ?? []
    )
      .filter((name) => matchDot || !name.startsWith("."))
      .map((name) => [...names, name]);
  // Links are followed, but not back into a folder that is being walked.
  const below = (names: string[], walked: readonly Inode[] = []): string[][] => {
    const folder = disk().find(unsplit(names) || ".");
    if (!folder || walked.includes(folder)) return [];
    return inside(names).flatMap((child) => [child, ...below(child, [...walked, folder])]);
  };

  const steps = split(glob).filter((step, _, all) => step !== "." || all.length === 1);
  let found: string[][] = steps.length > 0 ? [[]] : [];
  for (const [index, step] of steps.entries()) {
    if (step === "**")
      found = found.flatMap((names) =>
        index === steps.length - 1 ? below(names) : [names, ...below(names)],
      );
    else if (!/[*?[{\\]/.test(step))
      found = found.map((names) => [...names, step]).filter((names) => disk().find(unsplit(names), false));
    else {
      const pattern = new RegExp(`^${sourceOf(textOf(rawBinary(step)))}$`, "su");
      found = found.flatMap(inside).filter((names) => pattern.test(textOf(rawBinary(names.at(-1)!))));
    }
  }
  return [...new Set(found.map(unsplit))].sort();
}
