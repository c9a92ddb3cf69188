// Between the JSON of Livebook's comments and the notebook's fields. Every format stores that JSON.
import type { Cell, CodeCell, FileEntry, Metadata, Notebook } from "../notebook/notebook";
import { anyFields, fields, oneOf, optional, parseFields, text } from "../../reading/fields";
import type { Report } from "./limits";
import { numberedSections, parentNumbers } from "../notebook/section-numbers";

const OWNED_COMMENT = /^\s*<!--\s*(livebook|blue):/;

/** `"livebook"` or `"blue"`, for text that starts with one of their comments. */
export const ownerOf = (comment: string): string | undefined => OWNED_COMMENT.exec(comment)?.[1];

export const payloadOf = (comment: string): string => comment.replace(OWNED_COMMENT, "").slice(0, -3).trim();

/** `undefined` if the comment holds no JSON object. */
export function metadataIn(comment: string): Metadata | undefined {
  try {
    return anyFields(parseFields(payloadOf(comment)), "livebook");
  } catch {
    return undefined;
  }
}

/** A stamp signs bytes that no export repeats, and Livebook itself drops the input cells that it once had. */
export const isObsolete = (metadata: Metadata): boolean =>
  "stamp" in metadata || metadata.livebook_object === "cell_input";

function unlessEmpty(metadata: Metadata): Metadata | undefined {
  return Object.values(metadata).some((value) => value !== undefined) ? metadata : undefined;
}

/** An object to spread. It leaves out the keys that give a file its structure, which only the writer may set. */
export function keptMetadata(metadata: Metadata): { livebook?: Metadata } {
  const { force_markdown, break_markdown, output, stamp, livebook_object, branch_parent_index, ...livebook } =
    metadata;
  return unlessEmpty(livebook) ? { livebook } : {};
}

export function codeFields(metadata: Metadata, checksumOfCode: () => string): Partial<CodeCell> {
  const { reevaluate_automatically, ...rest } = metadata;
  const { kind, attrs = {}, chunks = null, ...besideSmart } = rest;
  const isSmart = rest.livebook_object === "smart_cell" && typeof kind === "string";
  return {
    ...(reevaluate_automatically === true && { reevaluates: true }),
    ...(isSmart && { smart: { kind, attrs, chunks, checksum: checksumOfCode() } }),
    ...keptMetadata(isSmart ? besideSmart : rest),
  };
}

/** Turns each section's `branch_parent_index` into the id of a cell. */
export function withBranches(cells: readonly Cell[], report: Report): Cell[] {
  const starts = new Map([...numberedSections(cells)].map(([{ id }, number]) => [number, id]));
  const linked = cells.map((cell): Cell => {
    const index = cell.livebook?.branch_parent_index;
    return cell.kind === "markdown" && typeof index === "number"
      ? { ...cell, branchesFrom: starts.get(index) }
      : cell;
  });
  const parents = parentNumbers(linked);
  return linked.map((cell) => {
    if (cell.kind !== "markdown") return cell;
    const { livebook = {}, branchesFrom, ...rest } = cell;
    const isBranch = parents.has(cell.id);
    if (!isBranch && (livebook.branch_parent_index ?? null) !== null) {
      const heading = cell.source.split("\n", 1)[0];
      report(
        `"${heading}" is no branch: its parent must be an earlier section that is no branch itself.`,
        "note",
      );
    }
    return { ...rest, ...(isBranch && { branchesFrom }), ...keptMetadata(livebook) };
  });
}

export function cellMetadata(cell: Cell, parentIndex: number | undefined): Metadata | undefined {
  if (cell.kind !== "code") return unlessEmpty({ ...cell.livebook, branch_parent_index: parentIndex });
  const { livebook, reevaluates, smart } = cell;
  return unlessEmpty({
    ...livebook,
    ...(reevaluates && { reevaluate_automatically: true }),
    ...(smart && {
      livebook_object: "smart_cell",
      kind: smart.kind,
      attrs: smart.attrs,
      chunks: smart.chunks,
    }),
  });
}

function fileEntry(value: unknown): FileEntry {
  const from = fields(value, "file_entries");
  const type = oneOf("attachment", "url", "file")(from.type, "type");
  return {
    name: text(from.name, "name"),
    type,
    ...(type === "url" ? { url: text(from.url, "url") } : optional(from, "file", fields)),
  };
}

export function notebookFields({ file_entries, ...rest }: Metadata, report: Report): Partial<Notebook> {
  const fileEntries = [file_entries ?? []].flat().flatMap((entry, index) => {
    try {
      return fileEntry(entry);
    } catch (error) {
      report(`File entry ${index + 1} is ignored: ${(error as Error).message}`, "note");
      return [];
    }
  });
  return { ...(fileEntries.length > 0 && { fileEntries }), ...keptMetadata(rest) };
}

export const notebookMetadata = ({ livebook, fileEntries }: Notebook): Metadata | undefined =>
  unlessEmpty({ ...livebook, file_entries: fileEntries?.length ? fileEntries : undefined });
