// The code for reading and writing files is fetched when it is first wanted.
import type { Offered } from "../../state/course/reading";
import type { FileFormat } from "../../state/formats/file";
import { retrying } from "../../state/loading/retrying";
import { downloadPlainly } from "../../state/session/plainExport";

export function exportAs(format: FileFormat | "zip"): void {
  import("../../state/session/exporting").then(
    ({ downloadNotebook, downloadZip }) => (format === "zip" ? downloadZip() : downloadNotebook(format)),
    downloadPlainly,
  );
}

export function openOffered(offered: readonly Offered[]): void {
  void retrying(() => import("../../state/session/incoming")).then((incoming) =>
    incoming.openOffered(offered),
  );
}
